#include "core/formats/maps/neighbourstyle.h"

#include <algorithm>
#include <bit>
#include <set>

namespace tilewright {
namespace {

constexpr std::array<Cell, 8> clockwise{
    {{0, -1}, {1, -1}, {1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}}};
constexpr unsigned sideBits = 0x55;
constexpr unsigned cornerBits = 0xaa;

template <typename Test>
std::uint8_t positionsWhere(const std::array<int, 8>& terrains, const Test& test)
{
    unsigned bits = 0;
    for (size_t i = 0; i < terrains.size(); ++i)
        bits |= test(terrains[i]) ? 1U << i : 0;
    return static_cast<std::uint8_t>(bits);
}

/// For each picture: how often a neighbour is unlike, and how often alike.
using Tallies = std::map<std::uint32_t, std::array<int, 2>>;

/// How often the picture fails to tell the neighbour. Nothing unless it mostly does. Pictures with fewer uses
/// are not counted.
std::optional<int> mistakesIfTelling(const Tallies& tallies, int leastUses, int leastEvidence)
{
    std::array<int, 2> all{};
    int mistakes = 0;
    for (const auto& [code, tally] : tallies) {
        if (tally[0] + tally[1] < leastUses)
            continue;
        all = {all[0] + tally[0], all[1] + tally[1]};
        mistakes += std::min(tally[0], tally[1]);
    }
    const int withoutKnowing = std::min(all[0], all[1]);
    // A large map can show a rule that it often breaks, where a small one might do so by chance.
    constexpr int muchEvidence = 20;
    const bool tells = withoutKnowing >= leastEvidence &&
                       (withoutKnowing < muchEvidence ? 10 : 3) * mistakes <= withoutKnowing;
    return tells ? std::optional(mistakes) : std::nullopt;
}

} // namespace

struct NeighbourStyle::Samples
{
    const Codes& codes;
    const Cells& isAlike;
    std::vector<Cell> cells;
};

NeighbourStyle::NeighbourStyle(const Codes& codes, const Cells& isAlike, std::span<const Cell> samples,
                               std::span<const TerrainSet> terrains)
{
    Samples rest{codes, isAlike, {samples.begin(), samples.end()}};
    for (const TerrainSet& terrain : terrains) {
        follow(terrain, rest);
        std::erase_if(rest.cells, [&](Cell cell) { return familyOf(codes[cell]) != nullptr; });
    }
    learn(rest);
}

NeighbourStyle::Pattern NeighbourStyle::patternAt(const Cells& isAlike, Cell cell, bool isOutsideAlike)
{
    unsigned bits = 0;
    for (size_t i = 0; i < clockwise.size(); ++i)
        bits |= isAlike.valueOr(cell + clockwise[i], isOutsideAlike ? 1 : 0) != 0 ? 1U << i : 0;
    const auto pattern = static_cast<Pattern>(bits);
    return pattern & (sideBits | (std::rotl(pattern, 1) & std::rotr(pattern, 1)));
}

void NeighbourStyle::follow(const TerrainSet& terrain, const Samples& samples)
{
    Pattern used = 0;
    for (const auto& [code, terrains] : terrain)
        used |= positionsWhere(terrains, [](int each) { return each != 0; });
    const Pattern relevant =
        ((used & sideBits) != 0 ? sideBits : 0) | ((used & cornerBits) != 0 ? cornerBits : 0);
    std::set<int> present;
    for (const Cell cell : samples.cells) {
        if (const auto found = terrain.find(samples.codes[cell]); found != terrain.end())
            present.insert(found->second.begin(), found->second.end());
    }
    for (const int own : present) {
        const auto patternOf = [&](std::uint32_t code) -> Pattern {
            const auto found = terrain.find(code);
            return found == terrain.end() || own == 0
                       ? 0
                       : positionsWhere(found->second, [own](int each) { return each == own; });
        };
        // Only cells at an edge show whether the map follows the set.
        std::array<int, 2> agreeing{};
        std::array<int, 2> differing{};
        for (const Cell cell : samples.cells) {
            const Pattern drawn = patternOf(samples.codes[cell]);
            for (const bool outside : {false, true}) {
                const Pattern wanted = patternAt(samples.isAlike, cell, outside) & relevant;
                if (drawn != 0 && (wanted != relevant || drawn != relevant))
                    ++(drawn == wanted ? agreeing : differing)[outside ? 1 : 0];
            }
        }
        const size_t better = agreeing[1] - differing[1] > agreeing[0] - differing[0] ? 1 : 0;
        if (agreeing[better] == 0 || agreeing[better] < 2 * differing[better])
            continue;
        Family family{relevant, better == 1};
        std::set<Pattern> covered;
        for (const auto& [code, terrains] : terrain) {
            const bool bordersKnown = std::ranges::all_of(
                terrains, [&present](int each) { return each == 0 || present.contains(each); });
            if (patternOf(code) != 0 && bordersKnown && familyOf(code) == nullptr) {
                family.uses[{code, patternOf(code)}] = 0;
                covered.insert(patternOf(code));
            }
        }
        // The map may have a picture that the set lacks, such as that of a lone pillar.
        for (const Cell cell : samples.cells) {
            const std::uint32_t code = samples.codes[cell];
            const Pattern pattern = patternAt(samples.isAlike, cell, family.isOutsideAlike) & relevant;
            if (const auto known = family.uses.find({code, patternOf(code)}); known != family.uses.end())
                ++known->second;
            else if (code != 0 && !covered.contains(pattern) && familyOf(code) == nullptr)
                ++family.uses[{code, pattern}];
        }
        adopt(std::move(family));
    }
}

void NeighbourStyle::learn(const Samples& samples)
{
    // Houses and trees, whose every part has a picture of its own, would seem to depend on everything.
    constexpr size_t mostPictures = 128;
    std::map<std::uint32_t, int> uses;
    for (const Cell cell : samples.cells)
        ++uses[samples.codes[cell]];
    const auto once = std::ranges::count_if(uses, [](const auto& entry) { return entry.second == 1; });
    if (uses.size() < 2 || uses.size() > mostPictures || 2 * once > std::ssize(samples.cells))
        return;

    Family all;
    std::pair best(0, 0);
    for (const bool outside : {true, false}) {
        std::array<Tallies, clockwise.size()> tallies;
        for (const Cell cell : samples.cells) {
            const Pattern pattern = patternAt(samples.isAlike, cell, outside);
            for (size_t i = 0; i < tallies.size(); ++i)
                ++tallies[i][samples.codes[cell]][(pattern >> i) & 1U];
        }
        unsigned relevant = 0;
        int mistakes = 0;
        for (size_t i = 0; i < tallies.size(); ++i) {
            const bool isSide = i % 2 == 0;
            const auto own =
                isSide ? mistakesIfTelling(tallies[i], 2, 3) : mistakesIfTelling(tallies[i], 1, 1);
            relevant |= own ? 1U << i : 0;
            mistakes += isSide ? own.value_or(0) : 0;
        }
        if (const std::pair merit(std::popcount(relevant & sideBits), -mistakes); merit > best) {
            best = merit;
            all = {static_cast<Pattern>(relevant), outside};
        }
    }
    if (all.relevant == 0)
        return;

    // Pictures that never touch, such as those of a hedge and of a fence, do not stand in for each other.
    std::map<std::uint32_t, std::uint32_t> leaders;
    for (const auto& [code, count] : uses)
        leaders[code] = code;
    const auto leaderOf = [&leaders](std::uint32_t code) {
        while (leaders.at(code) != code)
            code = leaders.at(code);
        return code;
    };
    for (const Cell cell : samples.cells) {
        for (const Cell step : directionSteps) {
            if (samples.isAlike.valueOr(cell + step, 0) != 0 && leaders.contains(samples.codes[cell + step]))
                leaders[leaderOf(samples.codes[cell + step])] = leaderOf(samples.codes[cell]);
        }
    }
    std::map<std::uint32_t, Family> families;
    for (const Cell cell : samples.cells)
        ++families.try_emplace(leaderOf(samples.codes[cell]), all)
              .first->second
              .uses[{samples.codes[cell], patternAt(samples.isAlike, cell, all.isOutsideAlike)}];
    // A lone pillar touches nothing, and can serve the largest family.
    Family& largest = std::ranges::max_element(families, {}, [](const auto& entry) {
                          return entry.second.uses.size();
                      })->second;
    for (auto& [leader, family] : families) {
        if (&family != &largest &&
            std::ranges::all_of(family.uses, [](const auto& use) { return use.first.second == 0; }))
            largest.uses.merge(family.uses);
    }
    for (auto& [leader, family] : families)
        adopt(std::move(family));
}

void NeighbourStyle::adopt(Family family)
{
    for (const auto& [use, count] : family.uses)
        m_familyByCode[use.first] = m_families.size();
    m_families.push_back(std::move(family));
}

const NeighbourStyle::Family* NeighbourStyle::familyOf(std::uint32_t code) const
{
    const auto found = m_familyByCode.find(code);
    return found == m_familyByCode.end() ? nullptr : &m_families[found->second];
}

bool NeighbourStyle::notices(std::uint32_t code, const Cells& before, const Cells& after, Cell cell) const
{
    const Family* family = familyOf(code);
    return family != nullptr && ((patternAt(before, cell, family->isOutsideAlike) ^
                                  patternAt(after, cell, family->isOutsideAlike)) &
                                 family->relevant) != 0;
}

std::uint32_t NeighbourStyle::fitted(std::uint32_t code, const Cells& isAlike, Cell cell,
                                     const std::function<bool(std::uint32_t)>& mayUse) const
{
    constexpr int cornersToASide = 5;
    const Family* family = familyOf(code);
    if (family == nullptr)
        return code;
    const Pattern wanted = patternAt(isAlike, cell, family->isOutsideAlike);
    std::optional<std::tuple<int, bool, int, std::uint32_t>> best;
    for (const auto& [use, count] : family->uses) {
        const unsigned wrong = (use.second ^ wanted) & family->relevant;
        const std::tuple rank(cornersToASide * std::popcount(wrong & sideBits) +
                                  std::popcount(wrong & cornerBits),
                              use.first != code, -count, use.first);
        if ((!best || rank < *best) && (use.first == code || mayUse(use.first)))
            best = rank;
    }
    return best ? std::get<3>(*best) : code;
}

} // namespace tilewright
