#pragma once

#include "generators/examples/examplemethod.h"

namespace tilewright::sturgeon {

/// Cooper, "Sturgeon: Tile-Based Procedural Level Generation via Learned and Designed Constraints" (AIIDE
/// 2022), as the TRP paper uses it: hard ring patterns and soft tile counts, with no reachability rule.
class Sturgeon : public ExampleMethod
{
public:
    Sturgeon();

    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
};

} // namespace tilewright::sturgeon
