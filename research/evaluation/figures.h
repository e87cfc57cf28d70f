#pragma once

#include "research/evaluation/protocol.h"

namespace tilewright {

/// One named number of a measurement, as tables, JSON and experiments give it.
struct Figure
{
    enum class Kind { Count, Share, Number };

    std::string name;
    /// Empty where the sample leaves it undefined.
    std::optional<double> value;
    Kind kind = Kind::Number;
    /// The decimals worth printing, for a number.
    int digits = 2;

    static Figure count(std::string name, int value) { return {std::move(name), value, Kind::Count, 0}; }
    static Figure share(std::string name, std::optional<double> value)
    {
        return {std::move(name), value, Kind::Share, 1};
    }
    static Figure number(std::string name, std::optional<double> value, int digits = 2)
    {
        return {std::move(name), value, Kind::Number, digits};
    }

    /// Its name as words.
    std::string title() const;
    /// A value of this figure as people read it, such as "97.5%".
    std::string format(double of) const;
};

using Figures = std::vector<Figure>;

Figures figuresOf(const Game& game, const QualityResult& result);
Figures figuresOf(const ControlResult& result);
Figures figuresOf(const LockResult& result);

} // namespace tilewright
