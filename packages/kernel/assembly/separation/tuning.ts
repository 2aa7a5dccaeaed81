/** The constants of the search, in the order of `TUNING_KEYS`. The caller sets and explains them. */
@unmanaged
export class Tuning {
  depthOffset: f32;
  wideWindows: f32;
  wideSide: f32;
  nearWindows: f32;
  nearSide: f32;
  mapRange: f32;
  mapForgiveness: f32;
  distinctCells: f32;
  descents: f32;
  jumps: f32;
  trustRadius: f32;
  trustDecay: f32;
  leastGrowth: f32;
  mostGrowth: f32;
  weightDecay: f32;
  realGain: f32;
  turnChance: f32;
  relaxWithin: f32;
  relaxReach: f32;
  relaxOvershoot: f32;
  relaxStall: f32;
  relaxGain: f32;
  boxReach: f32;
  weightStep: f32;
  segmentsForMove: f32;
}

export const tuning = changetype<Tuning>(memory.data(offsetof<Tuning>(), 16));

export function tuningAddress(): usize {
  return changetype<usize>(tuning);
}
