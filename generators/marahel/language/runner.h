#pragma once

#include "generators/marahel/language/cellranking.h"
#include "generators/marahel/language/waypoints.h"

#include <functional>

namespace tilewright::marahel {

/// Runs programs. Its buffers are kept from one map to the next, so that a run allocates nothing once they
/// have grown. An object serves one thread.
class Runner
{
public:
    /// A few seconds of work, and some thousands of times what a usual script takes.
    static constexpr std::int64_t usualStepLimit = 500'000'000;

    struct Options
    {
        /// The cells that must not be written. It may be empty.
        Locks locks;
        std::int64_t stepLimit = usualStepLimit;
        /// A run that is stopped leaves the map unfinished.
        std::stop_token stop;
        /// Optional. Called when the regions are drawn, with 0, and after each explorer, with its number.
        std::function<void(int explorersDone)> onStep;
        /// Optional. Counts the visits to each cell of the map.
        Grid<float>* visits = nullptr;
    };

    /// The map gives the size, and is undefined but for its locked cells. Throws TextError if the program
    /// exceeds the step limit, or names a region that there is not.
    void run(const Program& program, Map& map, Random& random, const Options& options);

    // Of the present or the last run.
    std::span<const Region> regions() const { return m_regions; }
    std::int64_t stepsTaken() const { return m_surface.work(); }

private:
    void explore(Pass pass, const Region& region);
    template <typename Move>
    void walk(Pass& pass, Cell cell, const Move& move);
    void connect(Pass& pass);
    Cell greedyStep(const Pass& pass, Cell from);

    Surface m_surface;
    std::vector<Region> m_regions;
    Waypoints m_waypoints;
    CellRanking m_ranking;
    std::vector<Cell> m_cells;

    Grid<float>* m_visits = nullptr;
    Cell m_origin;
};

} // namespace tilewright::marahel
