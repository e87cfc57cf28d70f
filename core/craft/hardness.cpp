#include "core/craft/hardness.h"

#include <cmath>

namespace tilewright {

int hardnessMetric(const Game& game)
{
    return game.info().difficultyMetric.value_or(0);
}

double hardnessGained(const Game& game, const Analysis& before, const Analysis& after)
{
    // Almost any wall moves `difficulty` by a point.
    const double noticeable = game.info().difficultyMetric ? 2 : 0;
    const int metric = hardnessMetric(game);
    const double rise = after.metrics[metric] - before.metrics[metric];
    if (std::abs(rise) < noticeable)
        return 0;
    return game.info().metrics[metric].higherIsEasier ? -rise : rise;
}

std::string_view difficultyWord(double difficulty)
{
    constexpr std::array<std::string_view, 5> words{"Very easy", "Easy", "Medium", "Hard", "Very hard"};
    constexpr std::array<double, 4> thresholds{20, 35, 50, 65};
    return words[std::ranges::upper_bound(thresholds, difficulty) - thresholds.begin()];
}

} // namespace tilewright
