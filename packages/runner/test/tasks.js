export const square = {
  name: "square",
  module: import.meta.url,
  prepare:
    ({ offset }) =>
    async (plant, { seed }) => ({ value: seed ** 2 + offset, plant: plant.description.name }),
};
