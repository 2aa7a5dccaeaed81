import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { Icon, type IconName } from "./icon";

export interface MenuItem {
  title: string;
  about?: string;
  disabled?: boolean;
  choose(): void;
}

interface Props {
  title: string;
  icon?: IconName;
  look?: "quiet";
  items: MenuItem[];
}

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

export function Menu({ title, icon, look, items }: Props): JSX.Element {
  const isOpen = useSignal(false);
  const root = useRef<HTMLDivElement>(null);
  const choices = (): HTMLElement[] => [
    ...(root.current?.querySelectorAll<HTMLElement>("[role=menuitem]:enabled") ?? []),
  ];
  const close = (): void => {
    root.current?.querySelector("button")?.focus();
    isOpen.value = false;
  };
  useEffect(() => choices()[0]?.focus(), [isOpen.value]);

  const onKeyDown = (event: KeyboardEvent): void => {
    if (!isOpen.value || !(event.key in STEPS || event.key === "Escape")) return;
    event.preventDefault();
    const all = choices();
    if (event.key === "Escape") close();
    else all.at((all.indexOf(event.target as HTMLElement) + STEPS[event.key]) % all.length)?.focus();
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (!root.current?.contains(relatedTarget as Node | null)) isOpen.value = false;
  };
  return (
    // Safari gives a pressed button no focus, so the menu would lose it and close before the click.
    <div
      class="menu"
      ref={root}
      onKeyDown={onKeyDown}
      onFocusOut={onFocusOut}
      onMouseDown={(event) => event.preventDefault()}
    >
      <button
        type="button"
        class={`button ${look ?? ""}`}
        aria-haspopup="menu"
        aria-expanded={isOpen.value}
        onClick={() => (isOpen.value ? close() : (isOpen.value = true))}
      >
        {icon && <Icon name={icon} />}
        {title}
        <Icon name="down" />
      </button>
      {isOpen.value && (
        <div role="menu" aria-label={title}>
          {items.map((item) => (
            <button
              type="button"
              role="menuitem"
              tabIndex={-1}
              disabled={item.disabled}
              onClick={() => (close(), item.choose())}
            >
              {item.title}
              {item.about && <small>{item.about}</small>}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
