#pragma once

#include "generators/examples/examplemethod.h"

namespace tilewright::wfc {

/// Gumin's WaveFunctionCollapse (2016) with overlapping patterns, here with backtracking.
class Wfc : public ExampleMethod
{
public:
    Wfc();

    std::vector<ParameterInfo> parametersFor(const Game& game) const override;
    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
};

} // namespace tilewright::wfc
