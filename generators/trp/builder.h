#pragma once

#include "generators/examples/examplemethod.h"
#include "generators/trp/outline.h"
#include "generators/trp/playlogcache.h"
#include "generators/trp/setpieces.h"

namespace tilewright::trp {

/// Builds levels from playthroughs: sketch, partition, matching, anchors and threats.
class Builder : public SingleProposer
{
public:
    Builder(const Game& game, std::span<const Example> examples, Kit kit, Logs logs, int height);

    Batching pace() const override { return {.batch = 2, .workPerCell = 6}; }
    Stages stages(const SampleRequest& sample) const override;

protected:
    Level make(SampleRequest& sample) const override { return build(sample).level; }

private:
    /// A level, and the steps that led to it.
    struct Work
    {
        /// The example as it was laid over the level.
        Level example;
        int t = 0;
        int s = 0;
        double e = 0;
        Outline outline;
        std::vector<Piece> pieces;
        Level matched;
        std::vector<Cell> threats;
        Level level;
    };

    Work build(SampleRequest& sample) const;
    /// Returns false if none fits into the level.
    bool laySetPieces(Work& work, const Sketch& sketch, Random& random) const;
    Level matchPieces(const Work& work, Random& random) const;
    void placeAnchors(const Level& example, const Projection& projection, Sketch& sketch) const;

    const Game& m_game;
    std::span<const Example> m_examples;
    Kit m_kit;
    Logs m_logs;
    std::vector<PlayLog> m_solutions;
    /// The examples without threats, anchors and markers, and their open cells.
    std::vector<Level> m_sources;
    std::vector<ColumnBits> m_openCells;
    /// The largest piece that has a match.
    Size m_largest;
    std::optional<SetPieces> m_setPieces;
};

} // namespace tilewright::trp
