#pragma once

#include "core/pipeline/verifier.h"
#include "core/request.h"
#include "generators/elites/archive.h"
#include "generators/elites/styles.h"

#include <unordered_set>

namespace tilewright::elites {

/// What the designer asked for outweighs any taste of ours.
inline constexpr double costOfAnyMiss = 3;

/// What all searches for one request share.
struct Brief
{
    /// For a game that has a style.
    Brief(const Game& itsGame, const Request& request, std::array<int, 2> itsAxes, std::stop_token itsStop);

    const Game& game;
    std::unique_ptr<LevelStyle> style;
    Targets targets;
    TileMask forbidden;
    TileMask needed;
    std::vector<int> neededRules;
    std::array<int, 2> axes;
    std::stop_token stop;
};

/// One run of MAP-Elites: it fills an archive with fresh levels, and then with variations on those in it.
class EliteSearch
{
public:
    /// The arguments must outlive it.
    EliteSearch(const Brief& brief, const Sketch& sketch, Random& random);

    /// Tries about so many more levels. It tries a few times as many while none meets the request, and fewer
    /// if they are costly to solve, or once it has enough without a flaw.
    void run(int steps);

    /// Offers a level from elsewhere to the archive, to breed from. It must be of the sketch's size.
    void adopt(Level level) { attempt(m_sketch.enforce(std::move(level))); }

    const Archive& archive() const { return m_archive; }
    /// The level that came nearest to playable, for a search that found none.
    const Level& nearestMiss() const { return m_broken.level; }

private:
    bool hasFlawless(int cells) const;
    void findPlayable();
    /// Offers it to the archive if it is playable, and otherwise returns what is wrong. A repeat is skipped.
    std::optional<CheckedLevel> attempt(Level level);
    double missOf(const CheckedLevel& playable);

    const Brief& m_brief;
    const Sketch& m_sketch;
    Random& m_random;
    double m_leniency;
    std::unique_ptr<Breeder> m_breeder;
    Verifier m_verifier;
    Archive m_archive;
    CheckedLevel m_broken;
    std::unordered_set<std::uint64_t> m_tried;
    bool m_meetsRequest = false;
};

} // namespace tilewright::elites
