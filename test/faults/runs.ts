/** How many rounds a seeded fault test makes. The long run sets WINNOW_FAULT_RUNS=500. */
export const FAULT_RUNS = Number(process.env.WINNOW_FAULT_RUNS ?? 10);
