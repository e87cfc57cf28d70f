#include "generators/marahel/evolution/recipe.h"

namespace tilewright::marahel {

Recipe Recipe::read(const Settings& settings)
{
    settings.allowOnly({"seed",          "generations",   "checkpoint_every",
                        "population",    "maps",          "fresh_maps",
                        "crossover",     "mutation",      "steps_per_cell",
                        "minimum_share", "reevaluations", "trade_off",
                        "distinct",      "prune",         "size",
                        "fill",          "grammar",       "mode",
                        "objectives",    "targets",       "enough_diversity"});
    return {.seed = settings["seed"].unsignedInteger(),
            .generations = settings["generations"].integer(0, 1'000'000),
            .checkpointEvery = settings["checkpoint_every"].integer(1, 1'000'000),
            .population = settings["population"].integer(2, 5000),
            .maps = settings["maps"].integer(1, 100'000),
            .freshMaps = settings["fresh_maps"].integer(1, 1'000'000),
            .crossover = settings["crossover"].number(0, 1),
            .mutation = settings["mutation"].number(0, 1),
            .stepsPerCell = settings["steps_per_cell"].integer(100, 1'000'000),
            .minimumShare = settings["minimum_share"].number(0, 1),
            .reevaluations = settings["reevaluations"].integer(0, 200),
            .tradeOff = settings["trade_off"].number(0, 1),
            .distinct = settings["distinct"].boolean(),
            .prunes = settings["prune"].boolean()};
}

} // namespace tilewright::marahel
