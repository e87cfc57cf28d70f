#pragma once

#include "core/io/tensorfile.h"
#include "generators/marahel/evolution/pareto.h"
#include "generators/marahel/evolution/problem.h"
#include "generators/marahel/evolution/recipe.h"

namespace tilewright::marahel {

struct Individual
{
    Genes genes{};
    std::string script;
    /// The mean over its samples.
    Point scores;
    int samples = 0;
    int front = 0;
    double crowding = 0;
};

/// NSGA-II over scripts. Every draw follows from the seed, the generation and the individual, so the result
/// depends neither on the threads nor on stopping and resuming.
class Evolution
{
public:
    /// Throws InputError.
    Evolution(const Game& game, const Settings& settings);

    const Problem& problem() const { return m_problem; }
    const Recipe& recipe() const { return m_recipe; }
    const std::vector<Individual>& population() const { return m_population; }
    /// The random population is generation 0, and before it comes -1.
    int generation() const { return static_cast<int>(m_history.size()) - 1; }
    std::int64_t stepLimit() const
    {
        return std::int64_t{m_recipe.stepsPerCell} * m_problem.grammar().size.area();
    }

    /// Makes the next generation. If stopped, it changes nothing.
    void advance(const ExecutionContext& execution);

    EvolutionProgress progress() const;

    void store(TensorFile& file) const;
    /// Throws InputError if the file does not fit.
    void restore(const TensorFile& file);

private:
    std::vector<Individual> breed() const;
    const Individual& tournament(Random& random) const;
    void rank(std::vector<Individual>& individuals) const;

    Recipe m_recipe;
    Problem m_problem;
    std::vector<Individual> m_population;
    std::vector<EvolutionProgress::Record> m_history;
};

} // namespace tilewright::marahel
