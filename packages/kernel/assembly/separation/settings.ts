/** What the host fixes for an instance's life, by name. See `SeparatorSettings`. */
export declare const seed: i32;
export declare const inset: f64;
export declare const cacheBytes: usize;
export declare const mostSegments: i32;
export declare const bodyCount: i32;
export declare const shapeCount: i32;
