/** A DXF of a bracket with one round hole, in mm unless `units` is 0. Its outline is open by `gap`. */
export function bracketDxf({ gap = 0, scale = 1, units = 4 } = {}) {
  const corners = [
    [gap, 0],
    [200, 0],
    [200, 50],
    [50, 50],
    [50, 150],
    [0, 150],
    [0, 0],
  ].map((point) => point.map((value) => value * scale));
  const lines = corners
    .slice(1)
    .map(([x, y], i) => `0 LINE 8 0 10 ${corners[i][0]} 20 ${corners[i][1]} 11 ${x} 21 ${y}`);
  const hole = `0 CIRCLE 8 0 10 ${25 * scale} 20 ${25 * scale} 40 ${10 * scale}`;
  const header = `0 SECTION 2 HEADER 9 $INSUNITS 70 ${units} 0 ENDSEC`;
  return `${header} 0 SECTION 2 ENTITIES ${lines.join(" ")} ${hole} 0 ENDSEC 0 EOF `.replaceAll(" ", "\n");
}
