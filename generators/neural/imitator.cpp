#include "generators/neural/imitator.h"

#include "core/io/cache.h"
#include "core/threadpool.h"

#include <mutex>

namespace tilewright::neural {
namespace {

constexpr int formatVersion = 1;

void storeExamples(std::span<const Example> examples, TensorFile& file)
{
    file.setText("examples", std::to_string(examples.size()));
    for (size_t i = 0; i < examples.size(); ++i) {
        const Level& level = examples[i].level;
        file.setText(fmt::format("example.{}.size", i), toString(level.size()));
        file.set(fmt::format("example.{}", i), {level.height(), level.width()}, level.cells());
    }
}

Examples storedExamples(const Game& game, const TensorFile& file)
{
    Examples examples(file.integer("examples", 1, 100'000));
    for (size_t i = 0; i < examples.size(); ++i) {
        const Size size = parseSize(file.text(fmt::format("example.{}.size", i))).value_or(Size{1, 1});
        const auto tiles = file.get<Tile>(fmt::format("example.{}", i), {size.height, size.width});
        if (std::ranges::max(tiles) >= game.tileCount())
            file.reportDamage("an example holds an unknown tile");
        examples[i] = {Level(size, tiles), fmt::format("{} (example {})", file.fileName(), i + 1)};
    }
    return examples;
}

/// A network with its examples and its training.
struct TrainedImitator
{
    TrainedImitator(const Imitator& method, const Game& game, std::span<const Example> examples,
                    const Settings& settings, Device device)
        : blueprint(method.plan(game, settings))
        , network(blueprint.build(withoutMarkers(game, examples), device))
        , run({game, method.name(), formatVersion, settings, blueprint.schedule, *network, device,
               [examples](TensorFile& file) { storeExamples(examples, file); },
               [this, examples](Random& random) {
                   return network->sample(Sketch(examples.front().level.size()), random);
               }})
    {}

    /// Markers occur once, which no network learns; the frame puts them back.
    static std::vector<Level> withoutMarkers(const Game& game, std::span<const Example> examples)
    {
        std::vector<Level> levels;
        for (const Example& example : examples)
            levels.push_back(withoutTiles(game, example.level, markersOf(game)));
        return levels;
    }

    NetworkSpec blueprint;
    std::unique_ptr<ImitatingNetwork> network;
    NetworkRun run;
};

Device deviceFor(const Imitator& method, const Game& game, const Examples& examples, const Settings& settings,
                 std::string_view name)
{
    return deviceForTraining(name, [&](Device device) {
        return TrainedImitator(method, game, examples, settings, device).run.timeIteration();
    });
}

class Sampler : public SingleProposer
{
public:
    explicit Sampler(const ImitatingNetwork& network) : m_network(network) {}

    Batching pace() const override { return {.batch = 2, .workPerCell = 60}; }

protected:
    Level make(SampleRequest& sample) const override
    {
        return m_network.sample(sample.sketch, sample.random);
    }

private:
    const ImitatingNetwork& m_network;
};

class ImitatorGenerator : public ExampleGenerator
{
public:
    ImitatorGenerator(const Imitator& method, const Game& game, Examples given, Settings settings, bool cuda)
        : ExampleGenerator(game, std::move(given))
        , m_method(method)
        , m_settings(std::move(settings))
        , m_device{cuda}
    {
        method.plan(game, m_settings);
    }

    void useModel(const TensorFile& file)
    {
        m_imitator = newPupil();
        m_imitator->run.restore(file, ModelFileKind::Model);
        m_ready = true;
    }

    std::unique_ptr<Proposer> prepare(const Request& /*request*/,
                                      const ExecutionContext& execution) const override
    {
        // Another request may be training; waiting for it must not get in the way of cancelling.
        std::unique_lock lock(m_mutex, std::defer_lock);
        while (!lock.try_lock_for(std::chrono::milliseconds(20))) {
            if (execution.stop.stop_requested())
                return nullptr;
        }
        if (!m_ready)
            learn(execution);
        return m_ready ? std::make_unique<Sampler>(*m_imitator->network) : nullptr;
    }

private:
    std::unique_ptr<TrainedImitator> newPupil() const
    {
        return std::make_unique<TrainedImitator>(m_method, game(), examples(), m_settings, m_device);
    }

    std::unique_ptr<TrainedImitator> cachedPupil(const std::string& key) const
    {
        auto imitator = newPupil();
        try {
            if (const auto file = readCached(key))
                imitator->run.restore(*file, file->text("format").ends_with("model")
                                                 ? ModelFileKind::Model
                                                 : ModelFileKind::Checkpoint);
            return imitator;
        } catch (const InputError&) {
            return newPupil();
        }
    }

    void learn(const ExecutionContext& execution) const
    {
        const std::string key = cacheKey(
            m_method.name(), fmt::format("{} {} {} {}\n{}", formatVersion, game().cacheName(), m_device.cuda,
                                         fingerprint(examples()), m_settings.toYaml()));
        if (!m_imitator)
            m_imitator = cachedPupil(key);
        NetworkRun& run = m_imitator->run;
        const double before = run.shareDone();
        while (!run.finished() && !execution.stop.stop_requested()) {
            run.advance();
            if (execution.onPreparing)
                execution.onPreparing("training on the example", run.shareDone());
        }
        m_ready = run.finished();
        if (run.shareDone() > before)
            writeCached(key, run.file(m_ready ? ModelFileKind::Model : ModelFileKind::Checkpoint));
    }

    const Imitator& m_method;
    Settings m_settings;
    Device m_device;
    mutable std::timed_mutex m_mutex;
    mutable std::unique_ptr<TrainedImitator> m_imitator;
    mutable bool m_ready = false;
};

} // namespace

std::unique_ptr<Generator> Imitator::load(const Game& game, const GeneratorSource& source) const
{
    if (source.model.empty()) {
        const Examples examples = examplesFrom(game, source);
        const Settings settings = settingsFrom(game, source);
        return std::make_unique<ImitatorGenerator>(
            *this, game, examples, settings, deviceFor(*this, game, examples, settings, source.device).cuda);
    }
    if (!source.examples.empty() || !source.config.empty() || !source.overrides.empty())
        throw InputError("a model holds its own examples and settings, so --model does not go with "
                         "--example, --config or --set");
    const TensorFile file = TensorFile::read(modelPath(game, source));
    const Settings settings = ModelHeader{ModelFileKind::Model, name(), formatVersion}.check(game, file);
    auto generator = std::make_unique<ImitatorGenerator>(*this, game, storedExamples(game, file), settings,
                                                         meansCuda(source.device, false));
    generator->useModel(file);
    return generator;
}

TrainingEnd Imitator::train(const Game& game, const TrainingTask& task,
                            const ExecutionContext& execution) const
{
    if (!task.resume) {
        const Examples examples = task.examples.empty() ? shippedExamples(game) : task.examples;
        const Settings settings = trainingSettings(game, task);
        task.requireFreeFolder();
        const Device device = deviceFor(*this, game, examples, settings, task.device);
        return TrainedImitator(*this, game, examples, settings, device).run.trainInto(task, execution);
    }
    task.requireCheckpoint();
    const TensorFile checkpoint = TensorFile::read(task.checkpointPath());
    const Settings stored =
        ModelHeader{ModelFileKind::Checkpoint, name(), formatVersion}.check(game, checkpoint);
    const Examples examples = storedExamples(game, checkpoint);
    if (!task.examples.empty() && fingerprint(task.examples) != fingerprint(examples))
        throw InputError("{}: it was trained on other examples; leave them out to go on with its own",
                         checkpoint.fileName());
    const Settings settings = neural::resumedSettings(*this, game, task, stored);
    TrainedImitator imitator(*this, game, examples, settings,
                             deviceFor(*this, game, examples, settings, task.device));
    imitator.run.restore(checkpoint, ModelFileKind::Checkpoint);
    return imitator.run.trainInto(task, execution);
}

} // namespace tilewright::neural
