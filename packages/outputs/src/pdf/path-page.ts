import { metalName } from "@lamiera/model";
import type { Toolpath } from "@lamiera/paths";
import { pathOverlays } from "../path/picture";
import type { Scene } from "../picture/scene";
import { cuttingFacts, layoutName } from "../report/facts";
import type { LayoutLine } from "../report/layouts";
import { addLegend, LEGEND_HEIGHT } from "./legend";
import { PAGE_MARGIN, type Pages } from "./pages";
import type { Painter } from "./picture";

/** The path of a layout's program, with its strokes numbered in cutting order. */
export function addPathPage(
  pages: Pages,
  painter: Painter,
  line: LayoutLine,
  scene: Scene,
  toolpath: Toolpath,
): void {
  const { job } = line.share;
  const facts = cuttingFacts(toolpath.measures, job).join(" · ");
  pages.add(layoutName(line, "The path of layout"), facts, metalName(line.metal, job.units));
  const frame = { x: PAGE_MARGIN, y: pages.y, width: pages.width, height: pages.room - LEGEND_HEIGHT };
  pages.y += painter.layout(scene, frame, toolpath);
  addLegend(
    pages,
    painter,
    pathOverlays(toolpath, scene.stroke).filter(({ title }) => title),
  );
}
