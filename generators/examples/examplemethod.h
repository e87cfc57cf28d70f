#pragma once

#include "core/genres/frame.h"
#include "core/method.h"

namespace tilewright {

/// Whether levels keep the wall round the examples, and their start and end markers.
const ParameterInfo& keepFrameParameter();

/// The level with these tiles turned into floor.
Level withoutTiles(const Game& game, Level level, TileMask tiles);

/// What all generators that imitate example levels share.
class ExampleGenerator : public Generator
{
public:
    ExampleGenerator(const Game& game, Examples examples) : m_game(game), m_examples(std::move(examples)) {}

    const Game& game() const override { return m_game; }
    std::span<const Example> examples() const override { return m_examples; }
    std::optional<MetricRanges> reachNear(Size size) const override;
    Sketch framedSketch(const Request& request) const override;

private:
    const Game& m_game;
    Examples m_examples;
};

/// For a method that learns so quickly that each request's proposer does it anew.
template <typename ItsProposer>
class DirectGenerator : public ExampleGenerator
{
public:
    using ExampleGenerator::ExampleGenerator;

    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& execution) const override
    {
        return std::make_unique<ItsProposer>(*this, request, execution);
    }
};

/// A method that needs nothing but examples. Unless a subclass trains, it learns from them as it loads.
class ExampleMethod : public Method
{
public:
    /// Adds the parameter that all such methods have.
    explicit ExampleMethod(MethodInfo info, bool trains = false);

    bool visitTrainingLevels(const Game& game, const GeneratorSource& source,
                             const std::function<void(const Level&)>& visit) const override;
    TrainingEnd train(const Game& game, const TrainingTask& task,
                      const ExecutionContext& execution) const override;

protected:
    /// The source's examples, or else the shipped ones. Throws InputError if it names what this method has no
    /// use for.
    Examples examplesFrom(const Game& game, const GeneratorSource& source) const;

    /// The source's configuration on top of the default preset.
    Settings settingsFrom(const Game& game, const GeneratorSource& source) const;
};

/// A proposer that makes its levels one at a time.
class SingleProposer : public Proposer
{
public:
    std::vector<Level> propose(std::span<SampleRequest> samples) const override;

protected:
    virtual Level make(SampleRequest& sample) const = 0;
};

} // namespace tilewright
