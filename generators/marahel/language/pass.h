#pragma once

#include "core/random.h"
#include "generators/marahel/language/noise.h"
#include "generators/marahel/language/surface.h"

#include <stop_token>

namespace tilewright::marahel {

/// One pass of an explorer over a region: its counters, and what its estimators and rules make of a cell.
struct Pass
{
    const Program& program;
    const Explorer& explorer;
    Surface& surface;
    Random& random;
    std::int64_t stepLimit = 0;
    const std::stop_token& stop;
    std::uint64_t noiseField = 0;
    int repeat = 0;
    int visitLimit = 0;
    int changeLimit = 0;
    /// For `connect`, the waypoints that are behind it.
    int visits = 0;
    int changes = 0;

    struct OutOfTime : std::exception
    {};

    void requireTime() const
    {
        if (surface.work() > stepLimit || stop.stop_requested())
            throw OutOfTime();
    }

    double estimate(const Estimator& estimator, Cell cell, int place) const
    {
        using enum Estimator::Kind;
        const Size size = surface.size();
        switch (estimator.kind) {
        case Number:
            return estimator.number;
        case Count:
            return surface.count(estimator, place);
        case Distance:
            return surface.distance(estimator.index, cell);
        case Total:
            return surface.total(static_cast<Value>(estimator.index));
        case Chance:
            return random.uniform();
        case Noise:
            return program.asIn2020 ? noiseOf2020(1.0 * cell.x / size.width, 1.0 * cell.y / size.height)
                                    : noiseAt(10 * cell.x / (estimator.number * size.width),
                                              10 * cell.y / (estimator.number * size.height), noiseField);
        case Percent:
            return 1.0 * visits / visitLimit;
        case ChangePercent:
            return 1.0 * changes / changeLimit;
        case RepeatPercent:
            break;
        }
        return 1.0 * repeat / explorer.repeats;
    }

    bool holds(const Condition& condition, Cell cell, int place) const
    {
        using enum Estimator::Kind;
        const auto valueOf = [&](const Estimator& side) {
            return side.kind == Count    ? surface.count(side, place)
                   : side.kind == Number ? side.number
                                         : estimate(side, cell, place);
        };
        const double left = valueOf(condition.left);
        const double right = valueOf(condition.right);
        // A distance to nothing lets any comparison hold.
        if ((condition.left.kind == Distance && left < 0) || (condition.right.kind == Distance && right < 0))
            return true;
        return condition.holdsFor(left, right);
    }

    /// Fires the first rule that holds, if any does.
    void applyRules(Cell cell)
    {
        const int place = surface.placeOf(cell);
        for (const Rule& rule : explorer.rules) {
            auto condition = rule.conditions.begin();
            while (condition != rule.conditions.end() && holds(*condition, cell, place))
                ++condition;
            if (condition != rule.conditions.end())
                continue;
            for (const Executer& executer : rule.executers)
                surface.write(executer.neighbourhood, place, draw(executer));
            ++changes;
            return;
        }
    }

    Value draw(const Executer& executer) const
    {
        if (executer.choices.size() == 1)
            return executer.choices.front().first;
        const int drawn = random.below(executer.choices.back().second);
        size_t index = 0;
        for (const auto& [value, sum] : executer.choices)
            index += static_cast<size_t>(drawn >= sum);
        return executer.choices[index].first;
    }
};

} // namespace tilewright::marahel
