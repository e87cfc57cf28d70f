#pragma once

#include "compat/oldnames.h"
#include "core/random.h"
#include "generators/patterns/wave.h"

#include <memory>
#include <stop_token>

namespace CaDiCaL {
class Solver;
}

namespace tilewright::sturgeon {

using patterns::Symbol;
using patterns::Symbols;

/// Asks that a tile occur between so many times in the strip.
struct CountConstraint
{
    Tile tile = 0;
    int least = 0;
    int most = 0;
};

/// Some columns of a level and its border as a SAT problem, whose solutions consist of the wave's patterns.
/// The clauses fit any stretch of the level, so one formula serves a long level strip by strip.
class StripFormula
{
public:
    /// `countLimits` says for each tile how far it needs counting. The random stream shuffles the variables.
    StripFormula(const patterns::Wave& wave, int width, std::span<const int> countLimits, Random& random);
    ~StripFormula();

    /// A strip whose cells are among the `allowed`. The search starts from `guess`. Wishes that stand in the
    /// way are dropped one by one. Nothing if there is no strip, or none was found within the `conflicts`.
    std::optional<Grid<Symbol>> solve(const Grid<Symbols>& allowed, const Grid<Symbol>& guess,
                                      std::span<const CountConstraint> constraints, int conflicts,
                                      const std::stop_token& stop);

private:
    int newVariable() { return ++m_variables; }
    void addClause(std::span<const int> literals);
    void addClause(std::initializer_list<int> literals) { addClause(std::span(literals)); }

    void addCells(const patterns::Wave& wave);
    void addPatternRow(const patterns::Wave& wave, int row);
    void addLinks(std::span<const std::pair<int, int>> links, std::span<const int> parts);
    std::vector<int> addCounter(std::span<const int> inputs, int limit);
    std::vector<int> wishLiterals(std::span<const CountConstraint> constraints) const;
    Grid<Symbol> solution() const;

    std::unique_ptr<CaDiCaL::Solver> m_solver;
    Random& m_random;
    int m_variables = 0;
    /// For each cell and symbol its variable, or zero if that row never holds the symbol.
    Grid<std::vector<int>> m_cells;
    /// For each tile, variables that say that there are more than 0, 1, 2... of it.
    std::vector<std::vector<int>> m_moreThan;
};

} // namespace tilewright::sturgeon
