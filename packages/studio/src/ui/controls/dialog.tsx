import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { Button } from "./button";
import { Name } from "./name";

interface Props {
  title: string;
  /** It takes the whole window, whatever it holds. */
  large?: boolean;
  footer?: ComponentChildren;
  onClose(): void;
  children: ComponentChildren;
}

/** A window over the page, open for as long as it is rendered. */
export function Dialog({ title, large, footer, onClose, children }: Props): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog
      ref={dialog}
      class={large ? "dialog large" : "dialog"}
      aria-label={title}
      onClose={onClose}
      // The page's shortcuts would act on what is out of sight.
      onKeyDown={(event) => event.stopPropagation()}
    >
      <header>
        <h2>
          <Name text={title} />
        </h2>
        <Button icon="close" label="Close" onClick={() => dialog.current?.close()} />
      </header>
      <div class="body">{children}</div>
      {footer && <footer>{footer}</footer>}
    </dialog>
  );
}
