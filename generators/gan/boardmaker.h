#pragma once

#include "core/genres/boards/piececounts.h"
#include "generators/gan/decoding.h"

namespace tilewright::gan {

std::vector<ParameterInfo> boardParameters();

/// The request's sketch with the outline of its shape locked, unless shapes are to vary.
Sketch withShapeLocked(const Request& request);

/// For each sample: settles the shape and the counts, has the network draw, and decodes that to exact counts.
class BoardMaker : public Proposer
{
public:
    /// Throws InputError for targets that the shape cannot hold, and Unsatisfiable if the locks are at fault.
    BoardMaker(const boards::BoardGenerator& generator, const Request& request);

    std::vector<Level> propose(std::span<SampleRequest> samples) const override;
    Batching pace() const override { return {.batch = 4}; }
    Stages stages(const SampleRequest& sample) const override;

private:
    struct Work
    {
        boards::Condition condition;
        boards::Drawing drawing;
        std::optional<Level> board;
    };

    std::optional<boards::PieceCounts> countsFor(const Sketch& sketch, Random& random) const;
    void listShapes();
    void requirePossible(const Sketch& sketch) const;
    std::optional<Work> make(SampleRequest& sample) const;

    const boards::BoardGenerator& m_generator;
    const Request& m_request;
    boards::CountLimits m_limits;
    Symmetry m_symmetry;
    /// The shapes to choose from, with the request's locks.
    std::vector<Sketch> m_shapes;
};

} // namespace tilewright::gan
