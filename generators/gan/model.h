#pragma once

#include "generators/gan/boardnetwork.h"

namespace tilewright::gan {

/// A network with the corpus that it learnt from. Its files hold both.
class Model
{
public:
    Model(const Game& game, const Settings& settings, std::vector<Level> corpus, neural::Device device);

    /// `changes`, if set, turns the file's settings into those to go on with. Throws InputError.
    static std::unique_ptr<Model> read(const Game& game, const TensorFile& file, ModelFileKind kind,
                                       neural::Device device,
                                       const std::function<Settings(const Settings&)>& changes = {});

    const Dataset& dataset() const { return m_dataset; }
    /// Its name in release 0.1.
    const Dataset& lessons() const { return m_dataset; }
    neural::NetworkRun& run() { return m_run; }

    // As in BoardGenerator. The network sees only the rectangle round the shape.
    std::vector<boards::Drawing> draw(const boards::Condition& condition, int count, Random& random) const;
    std::vector<float> judge(const boards::Condition& condition,
                             std::span<const boards::Drawing> drawings) const;

private:
    Dataset m_dataset;
    std::unique_ptr<BoardNetwork> m_network;
    neural::NetworkRun m_run;
};

} // namespace tilewright::gan
