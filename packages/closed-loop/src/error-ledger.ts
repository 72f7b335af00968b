import type { Forecaster } from "./forecaster.js";

/** Holds recent forecasts until their errors are known, and keeps the latest of those errors. */
export interface ErrorLedger {
  /** Enters the forecast of this tick. */
  open(freeHz: readonly number[]): void;
  /** Moves on one step, through which `appliedMw` was in force and at whose end `measuredHz` was measured. */
  advance(appliedMw: readonly number[], measuredHz: number): void;
  /** Oldest first. */
  pastErrorsHz(): readonly number[];
}

/** A ledger of the last `pastCount` errors of forecasts `leadSteps` ahead. */
export function createErrorLedger(forecaster: Forecaster, leadSteps: number, pastCount: number): ErrorLedger {
  const pending: { freeHz: readonly number[]; appliedMw: (readonly number[])[] }[] = [];
  let errorsHz: readonly number[] = [];
  return {
    open(freeHz) {
      pending.push({ freeHz, appliedMw: [] });
    },
    advance(appliedMw, measuredHz) {
      for (const forecast of pending) forecast.appliedMw.push(appliedMw);
      const [oldest] = pending;
      if (oldest?.appliedMw.length !== leadSteps) return;
      pending.shift();
      errorsHz = [...errorsHz, forecaster.errorHz(oldest.freeHz, oldest.appliedMw, measuredHz)].slice(
        -pastCount,
      );
    },
    pastErrorsHz: () => errorsHz,
  };
}
