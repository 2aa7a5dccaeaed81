import { useSignal } from "@preact/signals";
import { JOB_LIMITS } from "@lamiera/model";
import type { ComponentChildren, JSX } from "preact";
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
  parse(text: string): Parsed<Value>;
  onChange(value: Value): void;
}

/** Text that parses takes effect as it is typed. Text that does not is marked, and leaving it restores the old value. */
export function TextField<Value>(props: TextProps<Value>): JSX.Element {
  const { label, bare, unit, text, parse, onChange } = props;
  const typing = useSignal<{ typed: string; before: string } | undefined>(undefined);
  const parsed = typing.value && parse(typing.value.typed);
  const problem = parsed && "expected" in parsed ? `Give ${parsed.expected}` : undefined;
  const apply = (typed: string): void => {
    const outcome = parse(typed);
    if ("value" in outcome) onChange(outcome.value);
  };
  const leave = (): void => {
    // "12x" has passed through 1 and 12 on its way, and neither was meant.
    if (problem && typing.value && typing.value.before !== text) apply(typing.value.before);
    if (props.patient && typing.value) apply(typing.value.typed);
    typing.value = undefined;
  };
  return (
    <label class="field" title={props.hint}>
      {!bare && <span>{label}</span>}
      <span class={props.numeric ? "box numeric" : "box"}>
        <input
          type="text"
          inputMode={props.numeric ? "decimal" : "text"}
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
          onKeyDown={({ key }) => key === "Enter" && leave()}
        />
        {unit && <i>{unit}</i>}
      </span>
      {problem && <em role="alert">{problem}</em>}
    </label>
  );
}

type NumberProps = Look &
  NumberRule &
  (
    | { optional?: false; value: number; onChange(value: number): void }
    | { optional: true; value: number | undefined; onChange(value: number | undefined): void }
  );

export function NumberField(props: NumberProps): JSX.Element {
  const rule = { most: JOB_LIMITS.length, ...props };
  return (
    <TextField<number | undefined>
      {...props}
      numeric
      text={String(props.value ?? "")}
      parse={(text) => (props.optional && !text.trim() ? { value: undefined } : parseNumber(text, rule))}
    />
  );
}

interface ChoiceProps<Value extends string> {
  label: string;
  value: Value;
  options: [value: Value, title: string][];
  onChange(value: Value): void;
}

export function Select<Value extends string>(props: ChoiceProps<Value>): JSX.Element {
  return (
    <label class="field">
      <span>{props.label}</span>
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
