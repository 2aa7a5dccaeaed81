import fc from "fast-check";

// Property tests repeat exactly. Set LAMIERA_TEST_SEED to explore other cases.
fc.configureGlobal({ seed: Number(process.env.LAMIERA_TEST_SEED ?? 1) });
