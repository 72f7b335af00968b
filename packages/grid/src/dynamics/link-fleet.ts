import { busesOf, type Link } from "../format/device-schema.js";
import { positionOf, type ReducedNetwork } from "../network/reduce-network.js";
import { addSupply } from "./bus-demand.js";
import { clamp } from "./clamp.js";

/** The HVDC links of an island. Each has one state: its change from schedule, in MW. */
export interface LinkFleet {
  /** The change that each link is ordered to make. */
  readonly ordersMw: Float64Array;
  /** One for a running link, zero for a blocked one. */
  readonly running: Float64Array;
  /** Adds what the links deliver to a table of demand, and writes the rates of their states. */
  evaluate(state: Float64Array, demand: Float64Array, rates: Float64Array): void;
}

/** The fleet of these links, whose states begin at `firstState`. */
export function createLinkFleet(
  links: readonly Link[],
  network: ReducedNetwork,
  baseMva: number,
  firstState: number,
): LinkFleet {
  const models = links.map((link) => ({
    scheduleMw: link.mw,
    fixedMvar: link.converter === "lineCommutated" ? 0 : link.mvar,
    mvarPerMw: link.converter === "lineCommutated" ? link.mvar / Math.abs(link.mw) : 0,
    rate: 1 / link.lagSeconds,
    ramp: link.rampMwPerSecond,
    poles: busesOf(link).map((bus) => positionOf(network, bus)),
    perUnitOfPole: 1 / (baseMva * busesOf(link).length),
  }));
  const [ordersMw, running] = [new Float64Array(links.length), new Float64Array(links.length)];
  return {
    ordersMw,
    running,
    evaluate(state, demand, rates) {
      for (let index = 0; index < models.length; index++) {
        const model = models[index];
        const changeMw = state[firstState + index];
        const mw = model.scheduleMw + changeMw;
        const mvar = model.fixedMvar + model.mvarPerMw * Math.abs(mw);
        const scale = running[index] * model.perUnitOfPole;
        for (let pole = 0; pole < model.poles.length; pole++) {
          addSupply(demand, model.poles[pole], scale * mw, scale * mvar);
        }
        rates[firstState + index] = clamp((ordersMw[index] - changeMw) * model.rate, -model.ramp, model.ramp);
      }
    },
  };
}
