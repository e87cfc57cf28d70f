#include "core/pipeline/variety.h"

#include "core/genres/genre.h"
#include "core/playthrough.h"

#include <bitset>
#include <cmath>

namespace tilewright {
namespace {

/// A set of small parts of a level, each known by a hash.
using Traits = std::bitset<2048>;
enum Facet { Tiles, Route, Opening, Moves, FacetCount };
using Distances = std::array<double, FacetCount>;

void add(Traits& traits, std::uint64_t part)
{
    traits.set(mixBits(part) % traits.size());
}

struct Portrait
{
    Portrait(const Game& game, const Suggestion& made) : level(&made.level)
    {
        std::optional<std::string> plan = game.genre().plan(game, made.analysis);
        if (!plan)
            return;
        // Mirrored so that it starts in the top left quarter.
        const std::vector<Cell> cells = routeOf(game.play(made.level), made.analysis.solution);
        const Cell last{level->width() - 1, level->height() - 1};
        for (size_t i = 0; i < cells.size(); ++i) {
            const int index = level->indexOf({2 * cells[0].x > last.x ? last.x - cells[i].x : cells[i].x,
                                              2 * cells[0].y > last.y ? last.y - cells[i].y : cells[i].y});
            add(traits[Route], index);
            if (2 * i < cells.size())
                add(traits[Opening], index);
        }
        // How far the player walks in one direction is no part of the idea.
        plan->erase(std::ranges::unique(*plan).begin(), plan->end());
        for (size_t i = 1; i < plan->size(); ++i)
            add(traits[Moves], 256 * (*plan)[i - 1] + (*plan)[i]);
    }

    Distances distancesTo(const Portrait& other) const
    {
        Distances distances{static_cast<double>(differingCells(*level, *other.level))};
        for (const Facet facet : {Route, Opening, Moves}) {
            const size_t either = (traits[facet] | other.traits[facet]).count();
            distances[facet] = static_cast<double>((traits[facet] ^ other.traits[facet]).count()) /
                               static_cast<double>(std::max<size_t>(1, either));
        }
        return distances;
    }

    const Level* level;
    std::array<Traits, FacetCount> traits;
};

/// How strongly two levels repel each other. It grows fast as they come nearer, in any facet, than is usual
/// in the pool.
class Repulsion
{
public:
    explicit Repulsion(std::span<const Portrait> pool)
    {
        Distances squares{};
        const auto pairs = static_cast<double>(pool.size() - 1);
        for (size_t i = 1; i < pool.size(); ++i) {
            const Distances distances = pool[i].distancesTo(pool[i - 1]);
            for (size_t facet = 0; facet < FacetCount; ++facet) {
                m_means[facet] += distances[facet] / pairs;
                squares[facet] += distances[facet] * distances[facet] / pairs;
            }
        }
        for (size_t facet = 0; facet < FacetCount; ++facet)
            m_spreads[facet] = std::sqrt(std::max(1e-9, squares[facet] - m_means[facet] * m_means[facet]));
    }

    double operator()(const Distances& distances) const
    {
        constexpr double steepness = 1.5;
        constexpr double mostSpreads = 20;
        // Cells also count what does not matter in play.
        constexpr Distances weights{0.2, 1, 1, 0.2};
        double sum = 0;
        for (size_t facet = 0; facet < FacetCount; ++facet)
            sum += weights[facet] *
                   std::exp(steepness *
                            std::min(mostSpreads, (m_means[facet] - distances[facet]) / m_spreads[facet]));
        return sum;
    }

private:
    Distances m_means{};
    Distances m_spreads{};
};

} // namespace

std::vector<Suggestion> mostVaried(const Game& game, std::vector<Suggestion> pool, size_t count,
                                   const std::stop_token& stop)
{
    if (pool.size() <= count)
        return pool;
    std::vector<Portrait> portraits;
    portraits.reserve(pool.size());
    for (const Suggestion& each : pool)
        portraits.emplace_back(game, each);
    const Repulsion repulsion(portraits);

    std::vector<double> crowding(pool.size());
    std::vector<Suggestion> chosen;
    while (chosen.size() < count) {
        const auto next = static_cast<size_t>(std::ranges::min_element(crowding) - crowding.begin());
        chosen.push_back(pool[next]);
        crowding[next] = std::numeric_limits<double>::infinity();
        for (size_t i = 0; i < pool.size() && !stop.stop_requested(); ++i)
            crowding[i] += repulsion(portraits[i].distancesTo(portraits[next]));
    }
    return chosen;
}

} // namespace tilewright
