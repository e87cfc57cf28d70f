#pragma once

#include "core/generator.h"
#include "generators/marahel/tilemapping.h"

namespace tilewright::marahel {

/// "current" or "2020".
ParameterInfo modeParameter();

/// A script as a source of one game's levels.
class ScriptGenerator : public Generator
{
public:
    /// Throws InputError if an entity has no tile.
    ScriptGenerator(const Game& game, Program program, const std::vector<std::string>& tiles);

    const Game& game() const override { return m_game; }
    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& execution) const override;
    std::optional<MetricRanges> reachNear(Size size) const override;
    Sketch framedSketch(const Request& request) const override;
    std::optional<Size> sizeFor(const Parameters& /*parameters*/) const override
    {
        return m_program.size.low;
    }

private:
    const Game& m_game;
    Program m_program;
    TileMapping m_mapping;
};

} // namespace tilewright::marahel
