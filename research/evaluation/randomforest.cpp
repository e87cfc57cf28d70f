#include "research/evaluation/randomforest.h"

#include "core/random.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <optional>
#include <set>

namespace tilewright {

class RandomForest::Grower
{
public:
    Grower(std::span<const Level> levels, std::span<const int> classes, int classCount, std::uint64_t seed)
        : m_levels(levels)
        , m_classes(classes)
        , m_classCount(classCount)
        , m_random(seed)
    {
        std::set<std::pair<int, Tile>> occurring;
        for (const Level& level : levels) {
            for (int cell = 0; cell < level.area(); ++cell)
                occurring.emplace(cell, level[cell]);
        }
        m_tests.assign(occurring.begin(), occurring.end());
    }

    std::vector<Node> grow()
    {
        std::vector<int> sample(m_levels.size());
        std::ranges::generate(sample, [this] { return m_random.below(std::ssize(m_levels)); });
        std::vector<Node> tree(1);
        std::vector<std::pair<int, std::span<int>>> open{{0, sample}};
        while (!open.empty()) {
            const auto [index, members] = open.back();
            open.pop_back();
            std::vector<float> counts(m_classCount);
            for (const int member : members)
                ++counts[m_classes[member]];
            const auto size = static_cast<float>(members.size());
            const auto test = std::ranges::max(counts) < size ? bestTest(members, counts) : std::nullopt;
            if (!test) {
                std::ranges::transform(counts, std::back_inserter(tree[index].shares),
                                       [size](float count) { return count / size; });
                continue;
            }
            const auto with = std::ranges::stable_partition(
                members, [&](int member) { return m_levels[member][test->first] != test->second; });
            tree[index] = {test->first, test->second, static_cast<int>(tree.size())};
            open.emplace_back(tree.size(), members.first(members.size() - with.size()));
            open.emplace_back(tree.size() + 1, members.last(with.size()));
            tree.resize(tree.size() + 2);
        }
        return tree;
    }

private:
    /// More tests are drawn if none of the first ones divides the members.
    std::optional<std::pair<int, Tile>> bestTest(std::span<const int> members,
                                                 const std::vector<float>& counts)
    {
        const auto wanted = static_cast<size_t>(std::sqrt(m_tests.size()));
        std::optional<std::pair<int, Tile>> best;
        double bestPurity = 0;
        std::vector<float> with(m_classCount);
        for (size_t drawn = 0; drawn < m_tests.size() && (drawn < wanted || !best); ++drawn) {
            std::swap(m_tests[drawn],
                      m_tests[drawn + m_random.below(std::ssize(m_tests) - static_cast<int>(drawn))]);
            std::ranges::fill(with, 0);
            size_t holding = 0;
            for (const int member : members) {
                if (m_levels[member][m_tests[drawn].first] == m_tests[drawn].second) {
                    ++with[m_classes[member]];
                    ++holding;
                }
            }
            if (holding == 0 || holding == members.size())
                continue;
            double purity = 0;
            for (int each = 0; each < m_classCount; ++each)
                purity +=
                    std::pow(with[each], 2) / static_cast<double>(holding) +
                    std::pow(counts[each] - with[each], 2) / static_cast<double>(members.size() - holding);
            if (purity > bestPurity) {
                bestPurity = purity;
                best = m_tests[drawn];
            }
        }
        return best;
    }

    std::span<const Level> m_levels;
    std::span<const int> m_classes;
    int m_classCount;
    Random m_random;
    std::vector<std::pair<int, Tile>> m_tests;
};

RandomForest::RandomForest(std::span<const Level> levels, std::span<const int> classes, std::uint64_t seed)
    : m_classCount(std::ranges::max(classes) + 1)
    , m_trees(100)
{
    Grower grower(levels, classes, m_classCount, seed);
    std::ranges::generate(m_trees, [&grower] { return grower.grow(); });
}

int RandomForest::classify(const Level& level) const
{
    std::vector<float> votes(m_classCount);
    for (const std::vector<Node>& tree : m_trees) {
        const Node* node = tree.data();
        while (node->cell >= 0)
            node = &tree[node->next + (level[node->cell] == node->tile ? 1 : 0)];
        std::ranges::transform(votes, node->shares, votes.begin(), std::plus());
    }
    return static_cast<int>(std::ranges::max_element(votes) - votes.begin());
}

double crossValidatedAccuracy(std::span<const Level> levels, std::span<const int> classes, std::uint64_t seed)
{
    constexpr size_t folds = 10;
    std::map<std::uint64_t, size_t> foldOf;
    for (const Level& level : levels)
        foldOf[fingerprint(level)];
    size_t dealt = 0;
    for (auto& entry : foldOf)
        entry.second = dealt++ % folds;

    int right = 0;
    for (size_t fold = 0; fold < std::min(folds, foldOf.size()) && foldOf.size() > 1; ++fold) {
        std::vector<Level> known;
        std::vector<int> knownClasses;
        for (size_t i = 0; i < levels.size(); ++i) {
            if (foldOf[fingerprint(levels[i])] != fold) {
                known.push_back(levels[i]);
                knownClasses.push_back(classes[i]);
            }
        }
        const RandomForest forest(known, knownClasses, seed + fold);
        for (size_t i = 0; i < levels.size(); ++i)
            right +=
                foldOf[fingerprint(levels[i])] == fold && forest.classify(levels[i]) == classes[i] ? 1 : 0;
    }
    return static_cast<double>(right) / static_cast<double>(levels.size());
}

} // namespace tilewright
