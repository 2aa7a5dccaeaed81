import { InputError, processOf, type JobInput, type PartInput } from "@lamiera/model";
import type { ReadOptions } from "../types";
import { asksCutting, asksGuillotine, withMachine } from "./machine";
import { defined, type Metal } from "./portion";

/** The job with the settings that the user gave beside the files, on stock of the metal that its lists name. */
export function withOverrides(input: JobInput, options: ReadOptions, listed: Metal): JobInput {
  const { process, spacing, edgeMargin, rotations, quantity, mirror, sameGrain } = options;
  const { material, minRemnant, setupShare } = options;
  const forEveryPart = defined({ rotations, quantity, mirror, sameGrain, material });
  const job = defined({
    ...input,
    ...defined({ process, spacing, edgeMargin, minRemnant, setupShare }),
    ...stockOf(input, options, listed),
    parts: input.parts.map((part) => ({
      ...defined(options.precedence === "hard" ? hardened(part) : part),
      ...forEveryPart,
    })),
  });
  const isCut = asksCutting(job, options) || options.kerf !== undefined;
  const asked = { guillotine: asksGuillotine(job, options), cutting: isCut ? {} : undefined };
  return withMachine(job, options, {}, processOf({ ...job, ...asked }));
}

function stockOf(input: JobInput, options: ReadOptions, listed: Metal): Pick<JobInput, "sheets" | "coils"> {
  const { thickness = listed.thickness, safetyMargin = listed.safetyMargin } = options;
  const replaced = Boolean(options.sheets?.length || options.coils?.length);
  const { sheets, coils } = replaced ? options : input;
  if (safetyMargin && coils?.length) {
    throw new InputError({
      cause: "a safety margin applies to punching only, and a coil is cut by laser",
      remedy: "Use --spacing instead",
    });
  }
  const other = [...(sheets ?? []), ...(coils ?? [])].find(
    (stock) => (stock.thickness ?? thickness) !== thickness,
  );
  if (other && listed.thickness !== undefined && options.thickness === undefined) {
    throw new InputError({
      cause: `the part list asks for a thickness of ${listed.thickness}, and the stock has ${other.thickness}`,
      remedy: "Give stock of the list's thickness",
    });
  }
  // Stock of another size is still the same metal, and must keep its safety margin.
  const metal = replaced ? metalOf([...(input.sheets ?? []), ...(input.coils ?? [])]) : {};
  return {
    sheets: sheets?.map((sheet) => ({
      ...metal,
      ...defined(sheet),
      ...defined({ thickness, safetyMargin }),
    })),
    coils: coils?.map((coil) =>
      defined({ ...coil, thickness: thickness ?? coil.thickness ?? metal.thickness }),
    ),
  };
}

function metalOf(stock: Metal[]): Metal {
  const most = (field: "thickness" | "safetyMargin"): number | undefined =>
    stock.some((entry) => entry[field] !== undefined)
      ? Math.max(...stock.map((entry) => entry[field] ?? 0))
      : undefined;
  return defined({ thickness: most("thickness"), safetyMargin: most("safetyMargin") });
}

function hardened(part: PartInput): PartInput {
  if (part.softPrecedence === undefined) return part;
  if (part.hardPrecedence !== undefined) {
    throw new InputError({
      place: `part ${JSON.stringify(part.id)}`,
      cause: "it has a hard precedence already, so its soft one cannot be made hard",
      remedy: "Leave out --precedence hard",
    });
  }
  return { ...part, hardPrecedence: part.softPrecedence, softPrecedence: undefined };
}
