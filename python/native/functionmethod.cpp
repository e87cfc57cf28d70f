#include "python/native/functionmethod.h"

#include "generators/examples/untrainedmethod.h"

namespace tilewright::python {
namespace {

struct BatchedFunction
{
    LevelFunction call;
    int batch = 1;
};

class FunctionProposer : public Proposer
{
public:
    FunctionProposer(const BatchedFunction& function, Request request)
        : m_function(function)
        , m_request(std::move(request))
    {}

    std::vector<Level> propose(std::span<SampleRequest> samples) const override
    {
        std::vector<Level> levels = m_function.call(m_request, samples);
        for (SampleRequest& sample : samples.subspan(levels.size())) {
            sample.abandoned = true;
            levels.push_back(sample.sketch.level);
        }
        return levels;
    }

    Batching pace() const override { return {.batch = m_function.batch}; }

private:
    const BatchedFunction& m_function;
    Request m_request;
};

class FunctionGenerator : public Generator
{
public:
    FunctionGenerator(const Game& game, const BatchedFunction& function) : m_game(game), m_function(function)
    {}

    const Game& game() const override { return m_game; }
    std::optional<MetricRanges> reachNear(Size /*size*/) const override { return std::nullopt; }

    std::unique_ptr<Proposer> prepare(const Request& request,
                                      const ExecutionContext& /*execution*/) const override
    {
        return std::make_unique<FunctionProposer>(m_function, request);
    }

private:
    const Game& m_game;
    const BatchedFunction& m_function;
};

class FunctionMethod : public UntrainedMethod
{
public:
    FunctionMethod(BatchedFunction function, const std::string& name)
        : UntrainedMethod({.name = name, .title = name})
        , m_function(std::move(function))
    {}

    bool suits(const Game& /*game*/) const override { return true; }

    std::unique_ptr<Generator> load(const Game& game, const GeneratorSource& /*source*/) const override
    {
        return std::make_unique<FunctionGenerator>(game, m_function);
    }

private:
    BatchedFunction m_function;
};

} // namespace

std::unique_ptr<Method> methodOf(LevelFunction function, const std::string& name, int batch)
{
    return std::make_unique<FunctionMethod>(BatchedFunction{std::move(function), batch}, name);
}

} // namespace tilewright::python
