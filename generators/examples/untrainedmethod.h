#pragma once

#include "core/error.h"
#include "core/method.h"

namespace tilewright {

/// A generator that knows nothing beforehand. Its proposer is made from the game, the request and a stop
/// token.
template <typename ItsProposer>
class UntrainedGenerator : public Generator
{
public:
    explicit UntrainedGenerator(const Game& game) : m_game(game) {}

    const Game& game() const override { return m_game; }
    std::optional<MetricRanges> reachNear(Size /*size*/) const override { return std::nullopt; }

    std::optional<Size> sizeFor(const Parameters& /*parameters*/) const override
    {
        return m_game.info().ownLevels.empty() ? std::nullopt : std::optional(m_game.usualSize());
    }

    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& execution) const override
    {
        return std::make_unique<ItsProposer>(m_game, request, execution.stop);
    }

private:
    const Game& m_game;
};

/// A method that works from a game's rules alone.
class UntrainedMethod : public Method
{
public:
    explicit UntrainedMethod(MethodInfo info) : Method(learningNothing(std::move(info))) {}

    bool visitTrainingLevels(const Game& /*game*/, const GeneratorSource& /*source*/,
                             const std::function<void(const Level&)>& /*visit*/) const override
    {
        return false;
    }

    TrainingEnd train(const Game& /*game*/, const TrainingTask& /*task*/,
                      const ExecutionContext& /*execution*/) const override
    {
        throw InputError("{} learns nothing, so there is nothing to train", name());
    }

protected:
    /// `games` says which ones it suits. Throws InputError.
    void requireLoadable(const Game& game, const GeneratorSource& source, std::string_view games) const
    {
        if (!suits(game))
            throw InputError("{} is for {}, and {} is not one", name(), games, game.source());
        if (!source.model.empty())
            throw InputError("{}: {} uses no model", source.model.string(), name());
    }

private:
    static MethodInfo learningNothing(MethodInfo info)
    {
        info.trains = false;
        info.learnsFrom = LearnsFrom::Nothing;
        return info;
    }
};

} // namespace tilewright
