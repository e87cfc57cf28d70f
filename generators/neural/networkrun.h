#pragma once

#include "core/io/tensorfile.h"
#include "core/method.h"
#include "generators/neural/network.h"

namespace tilewright::neural {

struct Schedule
{
    std::uint64_t seed = 0;
    int iterations = 0;
    int checkpointEvery = 0;

    /// Reads `seed`, `checkpoint_every` and the given key.
    static Schedule read(const Settings& settings, const std::string& iterationsKey = "iterations");
};

/// The training of one network: its loop, its files and its reports.
class NetworkRun
{
public:
    struct Parts
    {
        const Game& game;
        std::string method;
        /// Of the method's file format.
        int version = 1;
        Settings settings;
        Schedule schedule;
        Network& network;
        Device device;
        /// Adds what the method keeps in its files beside the weights.
        std::function<void(TensorFile&)> addData;
        /// A level as the network makes them now, for the reports.
        std::function<Level(Random&)> draw;
        std::string material;
    };

    explicit NetworkRun(Parts parts) : m_parts(std::move(parts)) {}

    /// Goes on from a model or a checkpoint whose header has been checked.
    void restore(const TensorFile& file, ModelFileKind kind);
    TensorFile file(ModelFileKind kind) const;

    bool finished() const { return m_iteration >= m_parts.schedule.iterations; }
    double shareDone() const { return static_cast<double>(m_iteration) / m_parts.schedule.iterations; }
    /// Returns the loss. Throws InputError if that is no longer a number.
    double iterate();
    /// iterate(), but losses are fetched only now and then, and at the end. Returns those that it fetched.
    std::vector<double> advance();
    /// Spends a few iterations on timing one.
    double timeIteration();

    /// Trains into the task's folder until it is finished or stopped.
    TrainingEnd trainInto(const TrainingTask& task, const ExecutionContext& execution);

private:
    std::vector<double> fetchLosses();
    void save(const TrainingTask& task) const;
    void sample(SizeProgress& progress) const;

    Parts m_parts;
    int m_iteration = 0;
};

/// The settings for going on from a checkpoint's. Throws InputError if the task changes any but `iterations`,
/// `epochs` and `checkpoint_every`.
Settings resumedSettings(const Method& method, const Game& game, const TrainingTask& task,
                         const Settings& stored);

/// Returns the settings. Throws InputError if the task sets `iterations` where `epochs` decides them.
Settings withOneLength(Settings settings, const TrainingTask& task);

/// Trains a model on the task's device. `make(device)` gives a pointer to it, and is also called for a trial.
template <typename Make>
TrainingEnd trainModel(const Make& make, const TrainingTask& task, const ExecutionContext& execution)
{
    const Device device =
        deviceForTraining(task.device, [&](Device each) { return make(each)->run().timeIteration(); });
    return make(device)->run().trainInto(task, execution);
}

/// The model in the task's checkpoint, for one that holds what it learns from.
template <typename Model, typename ItsGame, typename Device>
auto resumedModel(const Method& method, const ItsGame& game, const TrainingTask& task, Device device)
{
    task.requireCheckpoint();
    const auto changed = [&](const Settings& stored) {
        return withOneLength(resumedSettings(method, game, task, stored), task);
    };
    return Model::read(game, TensorFile::read(task.checkpointPath()), ModelFileKind::Checkpoint, device,
                       changed);
}

/// Goes on from that checkpoint, on a given device.
template <typename Model, typename ItsGame, typename Device>
TrainingEnd resumeTraining(const Method& method, const ItsGame& game, const TrainingTask& task, Device device,
                           const ExecutionContext& execution)
{
    return resumedModel<Model>(method, game, task, device)->run().trainInto(task, execution);
}

} // namespace tilewright::neural
