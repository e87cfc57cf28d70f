#pragma once

#include "core/forwardmodel.h"
#include "generators/trp/kit.h"

namespace tilewright::trp {

/// A game in progress, and the number of the goal that the player is making for.
struct Runner
{
    std::unique_ptr<ForwardModel> model;
    int goal = 0;

    Runner clone() const { return {model->clone(), goal}; }
    void assign(const Runner& other)
    {
        model->assign(*other.model);
        goal = other.goal;
    }
    bool playing() const { return model->state() == ForwardModel::State::Playing; }
    bool won() const { return model->state() == ForwardModel::State::Won; }
};

/// A kit's ordered goals laid over one level, which tells how far a player has still to go.
class Course
{
public:
    Course(const Game& game, const Level& level, const SearchKit& kit);

    const Level& level() const { return m_level; }
    Cell cellOf(const Runner& runner) const { return runner.model->player().nearestCellIn(m_level.size()); }
    /// A fall goes on for a while before it counts as a loss, but nothing is gained down there.
    bool isBelowLevel(Point point) const { return point.y >= static_cast<float>(m_level.height()); }

    /// Carries out an action, and moves on to the next goal if it reached one. The last is reached by
    /// winning.
    void act(Runner& runner, Buttons action) const
    {
        runner.model->act(action);
        if (runner.goal + 1 < std::ssize(m_legs) && distanceOnLeg(runner) <= 0)
            ++runner.goal;
    }

    /// In tiles, through all the goals that are left.
    float distanceLeft(const Runner& runner) const
    {
        return distanceOnLeg(runner) + m_legs[runner.goal].afterwards;
    }

private:
    struct Leg
    {
        /// Empty for a goal that is a column.
        Grid<int> steps;
        float column = 0;
        float afterwards = 0;
    };

    float distanceOnLeg(const Runner& runner) const
    {
        return distanceOn(m_legs[runner.goal], runner.model->player());
    }
    float distanceOn(const Leg& leg, Point point) const;

    const Level& m_level;
    std::vector<Leg> m_legs;
};

} // namespace tilewright::trp
