import { useSignal } from "@preact/signals";
import { JOB_LIMITS } from "@lamiera/model";
import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { notify } from "../../work/notices";
import { parseNumber, type NumberRule, type Parsed } from "./parse";

interface Look {
  label: string;
  /** The label is for screen readers only. */
  bare?: boolean;
  unit?: string;
  placeholder?: string;
  hint?: string;
  tabIndex?: number;
  /** A change is costly, so it waits for Enter or for the field to be left. */
  patient?: boolean;
}

interface TextProps<Value> extends Look {
  text: string;
  numeric?: boolean;
  /** The id of a `datalist` of suggestions. */
  list?: string;
  parse(text: string): Parsed<Value>;
  onChange(value: Value): void;
}

/** Text that parses takes effect as it is typed. Text that does not stays, with its error, until it is mended or escaped. */
export function TextField<Value>(props: TextProps<Value>): JSX.Element {
  const { label, bare, unit, text, parse, onChange } = props;
  const typing = useSignal<{ typed: string; before: string; isLeft?: boolean } | undefined>(undefined);
  const parsed = typing.value && parse(typing.value.typed);
  const problem = parsed && "expected" in parsed ? `Give ${parsed.expected}` : undefined;
  const apply = (typed: string): void => {
    const outcome = parse(typed);
    if ("value" in outcome) onChange(outcome.value);
  };
  const leave = (): void => {
    const now = typing.value;
    if (!now) return;
    const isBad = "expected" in parse(now.typed);
    typing.value = isBad ? { ...now, isLeft: true } : undefined;
    // "12x" has passed through 1 and 12 on its way, and neither was meant.
    if (isBad ? now.before !== text : props.patient && now.typed !== text)
      apply(isBad ? now.before : now.typed);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter") leave();
    if (event.key !== "Escape" || !typing.value) return;
    event.preventDefault();
    if (typing.value.before !== text) apply(typing.value.before);
    typing.value = undefined;
  };
  // An undo, or another job, has put a value of its own here.
  useEffect(() => {
    if (typing.value?.isLeft && typing.value.before !== text) typing.value = undefined;
  }, [text]);
  useLastWord(
    problem && `${label} stays ${text || "blank"}, since “${typing.value?.typed}” could not be read.`,
  );
  return (
    <label class="field" title={props.hint}>
      {!bare && <span>{label}</span>}
      <span class={props.numeric ? "box numeric" : "box"}>
        <input
          type="text"
          list={props.list}
          spellcheck={false}
          autocomplete="off"
          aria-label={label}
          aria-invalid={!!problem}
          tabIndex={props.tabIndex}
          placeholder={props.placeholder}
          value={typing.value?.typed ?? text}
          onInput={({ currentTarget: { value: typed } }) => {
            typing.value = { typed, before: typing.value?.before ?? text };
            if (!props.patient) apply(typed);
          }}
          onBlur={leave}
          onKeyDown={onKeyDown}
        />
        {unit && <i>{unit}</i>}
      </span>
      {problem && <em role="alert">{problem}</em>}
    </label>
  );
}

/** Says so if a field goes out of sight with text that was not taken. */
function useLastWord(text: string | undefined): void {
  const last = useRef(text);
  last.current = text;
  useEffect(
    () => () => {
      if (last.current) notify({ kind: "warning", title: "A value was not taken", text: last.current });
    },
    [],
  );
}

type NumberProps = Look &
  NumberRule &
  (
    | { optional?: false; value: number; onChange(value: number): void }
    | { optional: true; value: number | undefined; onChange(value: number | undefined): void }
  );

/** Without the last digits of a converted length. */
export function numberText(value: number): string {
  return String(Number(value.toPrecision(10)));
}

export function NumberField(props: NumberProps): JSX.Element {
  const rule = { most: JOB_LIMITS.length, ...props };
  return (
    <TextField<number | undefined>
      {...props}
      numeric
      text={props.value === undefined ? "" : numberText(props.value)}
      parse={(text) => (props.optional && !text.trim() ? { value: undefined } : parseNumber(text, rule))}
    />
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  bare?: boolean;
  options: [value: Value, title: string][];
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  return (
    <label class="field">
      {!props.bare && <span>{props.label}</span>}
      <select
        aria-label={props.label}
        value={props.value}
        onChange={({ currentTarget }) => {
          const chosen = currentTarget.value as Value;
          // A choice shows only once it has been taken.
          currentTarget.value = props.value;
          props.onChange(chosen);
        }}
      >
        {props.options.map(([value, title]) => (
          <option value={value}>{title}</option>
        ))}
      </select>
    </label>
  );
}

export function Segments<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): JSX.Element {
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {options.map(([option, title]) => (
        <label>
          <input type="radio" name={label} checked={option === value} onChange={() => onChange(option)} />
          {title}
        </label>
      ))}
    </div>
  );
}

export function Checkbox({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked?: boolean;
  onChange(checked: boolean): void;
}): JSX.Element {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={!!checked}
        onChange={({ currentTarget }) => onChange(currentTarget.checked)}
      />
      {label}
    </label>
  );
}

/** A titled block of a side panel. */
export function Group({
  title,
  action,
  children,
}: {
  title: string;
  action?: ComponentChildren;
  children: ComponentChildren;
}): JSX.Element {
  return (
    <section class="group" aria-label={title}>
      <header>
        <h3>{title}</h3>
        {action}
      </header>
      {children}
    </section>
  );
}
