#include "generators/sturgeon/stripformula.h"

#include <cadical.hpp>

#include <map>
#include <numeric>
#include <set>

namespace tilewright::sturgeon {
namespace {

constexpr int satisfiable = 10;
constexpr int unsatisfiable = 20;

class StopRequest : public CaDiCaL::Terminator
{
public:
    StopRequest(CaDiCaL::Solver& solver, std::stop_token stop) : m_solver(solver), m_stop(std::move(stop))
    {
        solver.connect_terminator(this);
    }
    ~StopRequest() override { m_solver.disconnect_terminator(); }

    bool terminate() override { return m_stop.stop_requested(); }

private:
    CaDiCaL::Solver& m_solver;
    std::stop_token m_stop;
};

} // namespace

StripFormula::StripFormula(const patterns::Wave& wave, int width, std::span<const int> countLimits,
                           Random& random)
    : m_solver(std::make_unique<CaDiCaL::Solver>())
    , m_random(random)
    , m_cells({width, wave.size().height + 2})
{
    // The formula is solved many times with few conflicts, so simplifying it costs more than it saves.
    m_solver->configure("plain");
    m_solver->set("quiet", 1);
    m_solver->set("lucky", 0);
    m_solver->set("phase", 0);
    m_solver->set("reverse", 1);
    m_solver->set("stabilize", 0);

    addCells(wave);
    for (int row = 0; row < wave.windows().height; ++row)
        addPatternRow(wave, row);
    for (size_t tile = 0; tile < countLimits.size(); ++tile) {
        std::vector<int> inputs;
        for (const std::vector<int>& cell : m_cells.cells()) {
            if (cell[tile] != 0 && countLimits[tile] > 0)
                inputs.push_back(cell[tile]);
        }
        m_moreThan.push_back(addCounter(inputs, countLimits[tile]));
    }
}

StripFormula::~StripFormula() = default;

void StripFormula::addClause(std::span<const int> literals)
{
    for (const int literal : literals)
        m_solver->add(literal);
    m_solver->add(0);
}

/// Each cell holds exactly one symbol. The solver decides these variables first, in the order of their
/// numbers.
void StripFormula::addCells(const patterns::Wave& wave)
{
    std::vector<Symbols> rows(m_cells.height());
    for (int y = 0; y < m_cells.height(); ++y) {
        for (int x = -1; x <= wave.size().width; ++x)
            rows[y] |= wave.symbolsAt({x, y - 1});
    }
    std::vector<Cell> order = m_cells.where([](const auto&) { return true; });
    m_random.shuffle(order);
    for (const Cell cell : order) {
        std::vector<int> choices;
        m_cells[cell].resize(wave.patterns().voidSymbol() + 1);
        for (size_t symbol = 0; symbol < m_cells[cell].size(); ++symbol) {
            if (!rows[cell.y][symbol])
                continue;
            m_cells[cell][symbol] = newVariable();
            for (const int other : choices)
                addClause({-other, -m_variables});
            choices.push_back(m_variables);
        }
        addClause(choices);
    }
}

/// A pattern is a few slices side by side, each one cell wide. Going through them takes a third of the
/// clauses that tying patterns to cells would.
void StripFormula::addPatternRow(const patterns::Wave& wave, int row)
{
    const patterns::PatternSet& patterns = wave.patterns();
    const int side = patterns.side();
    std::set<int> possible;
    for (int x = 0; x < wave.windows().width; ++x)
        wave.forEachPattern(row * wave.windows().width + x, [&](int pattern) { possible.insert(pattern); });
    std::map<std::vector<Symbol>, int> slices;
    std::vector<std::vector<int>> slicesOfPatterns;
    for (const int pattern : possible) {
        std::vector<int>& numbers = slicesOfPatterns.emplace_back();
        for (int x = 0; x < side; ++x) {
            std::vector<Symbol> slice(side);
            for (int y = 0; y < side; ++y)
                slice[y] = patterns.symbolAt(pattern, {x, y});
            numbers.push_back(slices.try_emplace(slice, slices.size()).first->second);
        }
    }

    const int sliceCount = static_cast<int>(slices.size());
    const int firstSlice = m_variables + 1;
    m_variables += sliceCount * m_cells.width();
    const auto sliceVariable = [&](int x, int slice) { return firstSlice + x * sliceCount + slice; };
    for (int x = 0; x < m_cells.width(); ++x) {
        for (int y = 0; y < side; ++y) {
            const std::vector<int>& cell = m_cells[Cell{x, row + y}];
            std::vector<std::pair<int, int>> links;
            links.reserve(slices.size());
            for (const auto& [symbols, slice] : slices)
                links.emplace_back(sliceVariable(x, slice), cell[symbols[y]]);
            addLinks(links, cell);
        }
    }
    for (int x = 0; x + side <= m_cells.width(); ++x) {
        const int firstPattern = m_variables + 1;
        m_variables += static_cast<int>(possible.size());
        for (int offset = 0; offset < side; ++offset) {
            std::vector<std::pair<int, int>> links;
            links.reserve(possible.size());
            for (int pattern = 0; pattern < std::ssize(possible); ++pattern)
                links.emplace_back(firstPattern + pattern,
                                   sliceVariable(x + offset, slicesOfPatterns[pattern][offset]));
            std::vector<int> parts(sliceCount);
            std::iota(parts.begin(), parts.end(), sliceVariable(x + offset, 0));
            addLinks(links, parts);
        }
    }
}

/// Each whole implies the part that it is linked to, and each of the parts implies one of its wholes.
void StripFormula::addLinks(std::span<const std::pair<int, int>> links, std::span<const int> parts)
{
    std::map<int, std::vector<int>> supports;
    for (const int part : parts) {
        if (part != 0)
            supports[part] = {-part};
    }
    for (const auto& [whole, part] : links) {
        addClause({-whole, part});
        supports[part].push_back(whole);
    }
    for (const auto& [part, clause] : supports)
        addClause(clause);
}

/// A totalizer (Bailleux and Boufkhad 2003) that stops counting at the limit.
std::vector<int> StripFormula::addCounter(std::span<const int> inputs, int limit)
{
    if (inputs.size() <= 1)
        return {inputs.begin(), inputs.end()};
    const std::vector<int> left = addCounter(inputs.first(inputs.size() / 2), limit);
    const std::vector<int> right = addCounter(inputs.subspan(inputs.size() / 2), limit);
    std::vector<int> sum(std::min<size_t>(limit, left.size() + right.size()));
    std::ranges::generate(sum, [this] { return newVariable(); });
    for (size_t a = 0; a <= left.size(); ++a) {
        for (size_t b = 0; b <= right.size() && a + b <= sum.size(); ++b) {
            std::vector<int> atLeast{a > 0 ? -left[a - 1] : 0, b > 0 ? -right[b - 1] : 0};
            std::vector<int> atMost{a < left.size() ? left[a] : 0, b < right.size() ? right[b] : 0};
            std::erase(atLeast, 0);
            std::erase(atMost, 0);
            if (a + b > 0) {
                atLeast.push_back(sum[a + b - 1]);
                addClause(atLeast);
            }
            if (a + b < sum.size()) {
                atMost.push_back(-sum[a + b]);
                addClause(atMost);
            }
        }
    }
    return sum;
}

std::vector<int> StripFormula::wishLiterals(std::span<const CountConstraint> constraints) const
{
    std::vector<int> literals;
    for (const CountConstraint& constraint : constraints) {
        const std::vector<int>& moreThan = m_moreThan[constraint.tile];
        if (constraint.least > 0 && !moreThan.empty())
            literals.push_back(moreThan[std::min<size_t>(constraint.least, moreThan.size()) - 1]);
        if (std::max(0, constraint.most) < std::ssize(moreThan))
            literals.push_back(-moreThan[std::max(0, constraint.most)]);
    }
    return literals;
}

std::optional<Grid<Symbol>> StripFormula::solve(const Grid<Symbols>& allowed, const Grid<Symbol>& guess,
                                                std::span<const CountConstraint> constraints, int conflicts,
                                                const std::stop_token& stop)
{
    std::vector<int> required;
    for (int i = 0; i < m_cells.area(); ++i) {
        for (size_t symbol = 0; symbol < m_cells[i].size(); ++symbol) {
            const int variable = m_cells[i][symbol];
            if (variable == 0)
                continue;
            m_solver->phase(symbol == guess[i] ? variable : -variable);
            if (!allowed[i][symbol])
                required.push_back(-variable);
        }
    }
    std::vector<int> wished = wishLiterals(constraints);
    m_random.shuffle(wished);

    const StopRequest stopRequest(*m_solver, stop);
    while (!stop.stop_requested()) {
        for (const std::vector<int>* literals : {&required, &wished}) {
            for (const int literal : *literals)
                m_solver->assume(literal);
        }
        m_solver->limit("conflicts", conflicts);
        const int result = m_solver->solve();
        if (result == satisfiable)
            return solution();
        const auto culprit = std::ranges::find_if(
            wished, [&](int literal) { return result != unsatisfiable || m_solver->failed(literal); });
        if (culprit == wished.end())
            break;
        // With no proof of which wish is to blame, half of them go.
        wished.erase(culprit, culprit + (result == unsatisfiable ? 1 : (std::ssize(wished) + 1) / 2));
    }
    return std::nullopt;
}

Grid<Symbol> StripFormula::solution() const
{
    Grid<Symbol> strip(m_cells.size());
    for (int i = 0; i < strip.area(); ++i) {
        while (m_cells[i][strip[i]] == 0 || m_solver->val(m_cells[i][strip[i]]) < 0)
            ++strip[i];
    }
    return strip;
}

} // namespace tilewright::sturgeon
