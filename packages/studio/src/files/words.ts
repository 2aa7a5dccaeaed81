/** The controls that stand for the command's flags, which the readers' messages name. */
const CONTROLS: [flag: RegExp, control: string][] = [
  [/--input-units/g, "“Drawn in”"],
  [/--gap-tolerance(?= \d)/g, "“Close gaps” to"],
  [/--gap-tolerance/g, "“Close gaps”"],
  [/--(cut|mark|ignore)-layers/g, "“Layers and colours”"],
  [/(?:pass |use |with )?--frame (keep|drop)/g, "“Outermost contour”"],
  [/pass --(sheet or --coil|sheet \S+\d( or --coil \d+)?|spacing)/g, "set it in the job's settings"],
  [/--process laser/g, "a laser job"],
  [/choose one with --(material|thickness)/g, "choose the parts and give them a $1"],
  [/(goes to|with) --stock/g, "$1 the rack's “Load a list”"],
  [/Check the name and the folder/g, "Drop it here, and it is found"],
  [/its unit is in\b/g, "its unit is the inch"],
];

export function inStudioWords(message: string): string {
  return CONTROLS.reduce((text, [flag, control]) => text.replace(flag, control), message);
}
