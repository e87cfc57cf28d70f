#pragma once

#include "generators/cvae/roomnetwork.h"

namespace tilewright::cvae {

/// A network with the corpus that it learns from. Its files hold both, so that they can be resumed and
/// evaluated without the corpus at hand.
class Model
{
public:
    Model(const RoomGame& game, const Settings& settings, std::vector<Segment> segments,
          neural::Device device);

    /// `changes` may turn the file's settings into those to go on with. Throws InputError.
    static std::unique_ptr<Model> read(const RoomGame& game, const TensorFile& file, ModelFileKind kind,
                                       neural::Device device,
                                       const std::function<Settings(const Settings&)>& changes = {});

    const RoomGame& game() const { return m_dataset.game(); }
    const std::vector<Segment>& segments() const { return m_dataset.segments(); }
    int latentSize() const { return m_dataset.recipe().latent; }
    neural::NetworkRun& run() { return m_run; }

    /// A code's blend counts only if this model's game is one.
    std::vector<Level> decode(std::span<const RoomCode> codes) const;
    RoomCode::Latent encode(const Level& room, Doors doors, const RoomCode::Blend& blend) const;

private:
    std::span<const float> ownBlend(const RoomCode::Blend& blend) const;
    Level drawRoom(Random& random) const;

    Dataset m_dataset;
    std::unique_ptr<RoomNetwork> m_network;
    neural::NetworkRun m_run;
};

} // namespace tilewright::cvae
