import type { ComponentChildren, JSX } from "preact";
import { Icon, type IconName } from "./icon";

interface Props {
  icon?: IconName;
  /** The name of a button that shows only its icon. */
  label?: string;
  hint?: string;
  look?: "primary" | "quiet";
  disabled?: boolean;
  onClick(): void;
  children?: ComponentChildren;
}

export function Button({ icon, label, hint, look, disabled, onClick, children }: Props): JSX.Element {
  const classes = ["button", look ?? (label && "quiet"), label && "square"].filter(Boolean).join(" ");
  return (
    <button
      type="button"
      class={classes}
      aria-label={label}
      title={hint ?? label}
      disabled={disabled}
      onClick={() => onClick()}
    >
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}
