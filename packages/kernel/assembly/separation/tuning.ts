/** The constants of the search, in the order of `SeparationTuning`, where each is explained. */
@unmanaged
export class Tuning {
  depthOffset: f32;
  gridCell: f32;
  wideSamples: f32;
  nearSamples: f32;
  nearReach: f32;
  descents: f32;
  descentCutoff: f32;
  jumps: f32;
  trustRadius: f32;
  trustDecay: f32;
  leastGrowth: f32;
  mostGrowth: f32;
  weightDecay: f32;
  realGain: f32;
  turnChance: f32;
  x1: f32;
  x2: f32;
  x3: f32;
  x4: f32;
}

export const tuning = changetype<Tuning>(memory.data(offsetof<Tuning>(), 16));

export function tuningAddress(): usize {
  return changetype<usize>(tuning);
}
