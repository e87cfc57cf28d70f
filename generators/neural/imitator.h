#pragma once

#include "compat/oldnames.h"
#include "generators/examples/examplemethod.h"
#include "generators/neural/networkrun.h"

namespace tilewright::neural {

/// A network that learns from a few example levels.
class ImitatingNetwork : public Network
{
public:
    /// A level of the sketch's size. Safe to call from several threads.
    virtual Level sample(const Sketch& sketch, Random& random) const = 0;
};

/// What the settings of such a method come to.
struct NetworkSpec
{
    Schedule schedule;
    std::function<std::unique_ptr<ImitatingNetwork>(const std::vector<Level>& examples, Device device)> build;
};

/// A neural method that imitates examples. `train` makes a model that holds its examples too. Without a
/// model, it trains when it is first asked for levels, and keeps the result in the user's cache.
class Imitator : public ExampleMethod
{
public:
    explicit Imitator(MethodInfo info) : ExampleMethod(std::move(info), true) {}

    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& source) const override;
    TrainingEnd train(const Game& game, const TrainingTask& task,
                      const ExecutionContext& execution) const override;

    /// Throws an InputError that names the setting at fault.
    virtual NetworkSpec plan(const Game& game, const Settings& settings) const = 0;
};

} // namespace tilewright::neural
