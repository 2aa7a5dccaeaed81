import { grouped } from "@lamiera/outputs";
import type { JSX } from "preact";
import { Button } from "../controls/button";
import {
  cuttingOrder,
  isPlaying,
  isSettled,
  playOrPause,
  position,
  showStep,
  speed,
  stepBy,
  stepCount,
} from "./player";

const SPEEDS = [0.25, 1, 4, 16];

export function PlayerBar(): JSX.Element {
  const [order, steps] = [cuttingOrder.value, stepCount.value];
  const step = Math.min(Math.ceil(position.value), steps + 1);
  const isIdle = steps === 0;
  const waiting = isSettled.value
    ? "Working out the cuts…"
    : "The cuts are shown once the plan is finished and valid.";
  const text = !order
    ? waiting
    : step < 1 || step > steps
      ? order.facts.join(" · ")
      : [`Step ${grouped(step)} of ${grouped(steps)}`, order.titles.at(step - 1)].filter(Boolean).join(": ");
  return (
    <div class="player" role="group" aria-label="Player">
      <Button icon="left" label="Previous step" disabled={isIdle || step === 0} onClick={() => stepBy(-1)} />
      <Button
        icon={isPlaying.value ? "pause" : "play"}
        label={isPlaying.value ? "Pause" : "Play"}
        disabled={isIdle}
        onClick={playOrPause}
      />
      <Button icon="right" label="Next step" disabled={isIdle} onClick={() => stepBy(1)} />
      <div>
        <output>{text}</output>
        <input
          type="range"
          aria-label="Step"
          max={steps + 1}
          value={step}
          disabled={isIdle}
          onInput={({ currentTarget }) => showStep(currentTarget.valueAsNumber)}
        />
      </div>
      <select
        aria-label="Speed"
        value={speed.value}
        onChange={({ currentTarget }) => (speed.value = Number(currentTarget.value))}
      >
        {SPEEDS.map((factor) => (
          <option value={factor}>{factor}×</option>
        ))}
      </select>
    </div>
  );
}
