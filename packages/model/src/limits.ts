/** What a job may hold. Each is far above real work, and keeps a hostile file from exhausting the machine. */
export const JOB_LIMITS = {
  parts: 20_000,
  /** Compulsory and optional copies together. */
  copies: 200_000,
  /** Sheet types or coils. */
  stocks: 1_000,
  /** Zones of a part, or defects of a sheet. */
  zones: 1_000,
  rotations: 720,
  verticesInPart: 2_000_000,
  verticesInJob: 4_000_000,
  /** Any size, margin or spacing, in the job's units. */
  length: 10_000_000,
  /** Any coordinate of an outline, in the job's units. */
  coordinate: 1_000_000_000,
  price: 1e15,
  setupShare: 1000,
  /** In kg/m³. Anything lighter is most likely given in g/cm³ or lb/in³. */
  leastDensity: 30,
  density: 30_000,
} as const;
