#include "generators/neural/networkrun.h"

#include "core/io/files.h"
#include "core/stopwatch.h"

namespace tilewright::neural {

Schedule Schedule::read(const Settings& settings, const std::string& iterationsKey)
{
    constexpr int most = 100'000'000;
    return {settings["seed"].unsignedInteger(), settings[iterationsKey].integer(1, most),
            settings["checkpoint_every"].integer(1, most)};
}

void NetworkRun::restore(const TensorFile& file, ModelFileKind kind)
{
    m_parts.network.restore(file, kind);
    m_iteration = file.integer("iterations", 0, std::numeric_limits<int>::max());
    if (m_iteration > m_parts.schedule.iterations)
        throw InputError("{}: it has had {} iterations, which is more than the {} asked for", file.fileName(),
                         m_iteration, m_parts.schedule.iterations);
}

TensorFile NetworkRun::file(ModelFileKind kind) const
{
    TensorFile file = ModelHeader{kind, m_parts.method, m_parts.version}.start(
        m_parts.game, m_parts.settings.toYaml(), m_parts.schedule.seed, m_iteration);
    m_parts.addData(file);
    m_parts.network.store(file, kind);
    return file;
}

double NetworkRun::iterate()
{
    m_parts.network.advance(m_iteration++);
    return fetchLosses().back();
}

std::vector<double> NetworkRun::advance()
{
    constexpr int fetchEvery = 20;
    m_parts.network.advance(m_iteration++);
    const bool due =
        m_iteration % fetchEvery == 0 || m_iteration % m_parts.schedule.checkpointEvery == 0 || finished();
    return due ? fetchLosses() : std::vector<double>();
}

std::vector<double> NetworkRun::fetchLosses()
{
    std::vector<double> losses = m_parts.network.takeLosses();
    const auto wrong = std::ranges::find_if_not(losses, [](double loss) { return std::isfinite(loss); });
    if (wrong != losses.end())
        throw InputError("training diverged at iteration {}; try a lower learning_rate",
                         m_iteration + 1 - (losses.end() - wrong));
    return losses;
}

double NetworkRun::timeIteration()
{
    constexpr int timed = 3;
    // A run that is nearly finished has no more iterations to offer, so one is repeated. The first starts the
    // device.
    const int iteration = std::min(m_iteration, m_parts.schedule.iterations - 1);
    m_parts.network.train(iteration);
    const Stopwatch watch;
    for (int i = 0; i < timed; ++i)
        m_parts.network.advance(iteration);
    m_parts.network.takeLosses();
    return watch.seconds() / timed;
}

TrainingEnd NetworkRun::trainInto(const TrainingTask& task, const ExecutionContext& execution)
{
    constexpr int reportsWithSamples = 40;

    // Saving at once shows an unwritable folder before any time is spent.
    createFolder(task.folder);
    save(task);
    const Schedule& schedule = m_parts.schedule;
    TrainingProgress progress{.iterations = schedule.iterations,
                              .backEnd = m_parts.device.cuda ? "LibTorch (CUDA)" : "LibTorch (CPU)",
                              .sizes = {{.training = true}},
                              .saved = true,
                              .material = m_parts.material,
                              .backEndReason = m_parts.device.reason()};
    const Stopwatch watch;
    int losses = 0;
    for (int done = 1; !finished() && !execution.stop.stop_requested(); ++done) {
        SizeProgress& size = progress.sizes.front();
        // The first report has a loss too.
        for (const double loss : done == 1 ? std::vector{iterate()} : advance())
            size.loss = std::lerp(size.loss, loss, 1.0 / std::min(++losses, 20));
        size.samples.clear();
        progress.iteration = m_iteration;
        progress.saved = m_iteration % schedule.checkpointEvery == 0 || finished();
        if (progress.saved)
            save(task);
        if (!task.onProgress)
            continue;
        if (done == 1 || progress.saved || m_iteration % (1 + schedule.iterations / reportsWithSamples) == 0)
            sample(size);
        progress.secondsLeft = watch.seconds() / done * (schedule.iterations - m_iteration);
        task.onProgress(progress);
    }
    if (!progress.saved)
        save(task);
    return finished() ? TrainingEnd::Finished : TrainingEnd::Stopped;
}

void NetworkRun::save(const TrainingTask& task) const
{
    file(ModelFileKind::Checkpoint).write(task.checkpointPath());
    file(ModelFileKind::Model).write(task.modelPath());
    writeFile(task.folder / "recipe.yaml", m_parts.settings.toYaml());
}

void NetworkRun::sample(SizeProgress& progress) const
{
    constexpr int count = 6;
    Random random(m_parts.schedule.seed, {static_cast<std::uint64_t>(m_iteration), 0});
    for (int i = 0; i < count; ++i) {
        Level level = m_parts.draw(random);
        progress.size = level.size();
        if (Analysis analysis = m_parts.game.analyse(level, Budget::quick()); analysis.playable())
            progress.samples.push_back({std::move(level), std::move(analysis)});
    }
    progress.playable = static_cast<double>(progress.samples.size()) / count;
}

Settings resumedSettings(const Method& method, const Game& game, const TrainingTask& task,
                         const Settings& stored)
{
    return method.resumedSettings(game, task, stored, {"iterations", "epochs", "checkpoint_every"});
}

Settings withOneLength(Settings settings, const TrainingTask& task)
{
    if (settings["epochs"].integer(0, 100'000) > 0 &&
        std::ranges::any_of(task.overrides,
                            [](const std::string& each) { return each.starts_with("iterations="); }))
        throw InputError(
            "epochs decides how long this training is; change that, or set it to 0 to go by iterations");
    return settings;
}

} // namespace tilewright::neural
