#pragma once

#include "generators/examples/examplemethod.h"

namespace tilewright::trp {

/// Halina and Guzdial, "Tree-Based Reconstructive Partitioning: A Novel Low-Data Level Generation Approach"
/// (AIIDE 2023). Its presets are the games' knowledge kits.
class Trp : public ExampleMethod
{
public:
    Trp();

    bool suits(const Game& game) const override;
    std::string derivedSettings(const Game& game) const override;
    std::vector<ParameterInfo> parametersFor(const Game& game) const override;
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
};

} // namespace tilewright::trp
