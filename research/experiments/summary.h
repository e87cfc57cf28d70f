#pragma once

#include "research/experiments/results.h"

namespace tilewright::experiments {

/// One figure under each condition of a comparison, with a test of every pair of them.
struct FigureSummary
{
    struct Cell
    {
        int count = 0;
        double mean = 0;
        std::optional<double> deviation;
    };

    struct Test
    {
        /// Indices of conditions. `first` is the later one, so that it is what differs from a baseline.
        size_t first = 0;
        size_t second = 0;
        MannWhitney result;
        /// With Holm's correction for the number of this figure's pairs.
        double adjustedP = 1;
        /// The same among only the tests against the first condition, for one of those.
        double baselineAdjustedP = 1;
    };

    Figure figure;
    std::vector<Cell> cells;
    /// For the pairs in which both have two values or more.
    std::vector<Test> tests;

    /// `samples` has one list of values for each condition.
    static FigureSummary of(Figure figure, const std::vector<std::vector<double>>& samples);

    const Test* testAgainstBaseline(size_t condition) const;
};

/// Each figure, with a value for each seed.
std::vector<FigureSummary> summariseSeeds(const Comparison& comparison);
/// Each of the game's metrics, with a value for each playable level of each condition.
std::vector<FigureSummary> summariseLevels(const Game& game,
                                           const std::vector<std::vector<CheckedLevel>>& levels);

/// Collects the report's three tables for other programs.
class CsvTables
{
public:
    void addJobs(const Comparison& comparison);
    /// `over` is "seeds" or "levels".
    void addSummaries(const Comparison& comparison, std::string_view over,
                      const std::vector<FigureSummary>& summaries);
    /// Throws InputError.
    void writeInto(const std::filesystem::path& folder) const;

private:
    std::string m_figures = "grid,game,step,method,setting,seed,figure,value\n";
    std::string m_summary = "grid,game,step,method,setting,figure,over,n,mean,deviation\n";
    std::string m_tests = "grid,game,step,figure,over,first,second,n_first,n_second,u,a,p,p_holm,exact\n";
};

} // namespace tilewright::experiments
