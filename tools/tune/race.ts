/**
 * Races changes to the constants of laser `auto` on paired seeds, and reports the gain of each with its error. Needs the
 * kernel's build. All changes are tried at once: a run gets a random half of them, and its twin the other half.
 *
 * Usage: tsx tools/tune/race.ts INSTANCE... --try PATH=VALUE[,PATH=VALUE...]... [--set PATH=VALUE]...
 *          [--time SECONDS] [--threads N] [--seeds FIRST-LAST] [--hold-out REGEXP] [--log FILE]
 *
 *   --try       a change, such as kernel.weightDecay=0.99
 *   --set       holds in every run
 *   --hold-out  instances that are reported apart, to check what was chosen on the others
 *   --log       keeps each pair, so that a race can go on later or be shared between processes; no instances only reports
 */
import { appendFileSync, existsSync, readFileSync } from "node:fs";
import { parse } from "node:path";
import { parseArgs } from "node:util";
import { readJob } from "@lamiera/engine";
import { Random, sumOf } from "@lamiera/model";
import { effectsOf, type Pair } from "./effects";
import { densityOf, setConstant } from "./trial";

const { values, positionals: files } = parseArgs({
  allowPositionals: true,
  options: {
    try: { type: "string", multiple: true, default: [] },
    set: { type: "string", multiple: true, default: [] },
    time: { type: "string", default: "3" },
    threads: { type: "string", default: "1" },
    seeds: { type: "string", default: "1-5" },
    "hold-out": { type: "string", default: "^$" },
    log: { type: "string" },
  },
});

function constantsOf(changes: readonly string[]): Record<string, number> {
  const settings = changes.flatMap((change) => change.split(",")).map((setting) => setting.split("="));
  const constants = Object.fromEntries(settings.map(([path, value]) => [path, Number(value || NaN)]));
  if (Object.keys(constants).length < settings.length || Object.values(constants).some(Number.isNaN))
    throw new Error(`Give each path once, and with a number: ${changes.join(" ")}`);
  return constants;
}

function logged(): Pair[] {
  const lines = values.log && existsSync(values.log) ? readFileSync(values.log, "utf8").split("\n") : [];
  return lines.filter(Boolean).map((line) => JSON.parse(line) as Pair);
}

async function runPairs(): Promise<Pair[]> {
  const [firstSeed, lastSeed = firstSeed] = values.seeds.split("-").map(Number);
  const [seconds, threads] = [Number(values.time), Number(values.threads)];
  if (!/^\d+(-\d+)?$/.test(values.seeds) || lastSeed < firstSeed)
    throw new Error(`--seeds takes a range such as 1-5, and not ${values.seeds}.`);
  if (!(seconds > 0 && seconds < Infinity)) throw new Error(`--time takes seconds, and not ${values.time}.`);
  if (!Number.isInteger(threads) || threads < 1)
    throw new Error(`--threads takes a count, and not ${values.threads}.`);
  const race = JSON.stringify([seconds, threads, constantsOf(values.set), constantsOf(values.try)]);
  const pairs = logged();
  if (pairs.some((pair) => pair.race !== race)) throw new Error(`${values.log} is the log of another race.`);
  for (let seed = firstSeed; seed <= lastSeed; seed++) {
    for (const [index, file] of files.entries()) {
      const instance = parse(file).name;
      if (pairs.some((pair) => pair.instance === instance && pair.seed === seed)) continue;
      const job = await readJob(file);
      if (job.process !== "laser") throw new Error(`${file} is no laser job.`);
      const random = new Random(seed, index);
      const first = Object.fromEntries(values.try.map((change) => [change, random.next() < 0.5]));
      const run = (side: boolean): Promise<number> => {
        const changes = constantsOf(values.try.filter((change) => first[change] === side));
        return densityOf(job, { seed, seconds, threads, changes }).catch((cause: unknown) => {
          throw new Error(`${file} failed on seed ${seed} with ${JSON.stringify(changes)}.`, { cause });
        });
      };
      const pair: Pair = { race, instance, seed, first, densities: [await run(true), await run(false)] };
      pairs.push(pair);
      if (values.log) appendFileSync(values.log, `${JSON.stringify(pair)}\n`);
    }
  }
  return pairs;
}

function report(pairs: readonly Pair[]): void {
  const changes = [...new Set(pairs.flatMap(({ first }) => Object.keys(first)))];
  const heldOut = new RegExp(values["hold-out"]);
  const groups = Object.entries({
    Fitted: pairs.filter(({ instance }) => !heldOut.test(instance)),
    "Held out": pairs.filter(({ instance }) => heldOut.test(instance)),
  }).filter(([, own]) => own.length > changes.length);
  const heads = groups.map(([name, own]) => {
    const mean = sumOf(own, ({ densities }) => densities[0] + densities[1]) / (2 * own.length);
    return `${name}: ${own.length} pairs, mean ${mean.toFixed(2)}`;
  });
  const effects = groups.map(([, own]) => effectsOf(own, changes));
  console.log(`| ${["Change", ...heads].join(" | ")} |\n${"|---".repeat(heads.length + 1)}|`);
  changes.forEach((change, index) => {
    const cells = effects.map((all) => `${all[index].gain.toFixed(2)} ± ${all[index].error.toFixed(2)}`);
    console.log(`| ${[change, ...cells].join(" | ")} |`);
  });
}

for (const [path, value] of Object.entries(constantsOf(values.set))) setConstant(path, value);
report(files.length > 0 ? await runPairs() : logged());
