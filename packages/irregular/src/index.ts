import type { LaserJob, LaserMethodName, Method } from "@lamiera/model";
import { auto } from "./auto";
import { thesisMethods } from "./thesis";

export const laserMethods: Record<LaserMethodName, Method<LaserJob>> = { auto, ...thesisMethods };
