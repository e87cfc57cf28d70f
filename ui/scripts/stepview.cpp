#include "ui/scripts/stepview.h"

#include "ui/art/stageimage.h"
#include "ui/common/qttext.h"
#include "ui/common/widgets.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPainter>
#include <QSlider>

namespace tilewright::ui {

class StepView::Picture : public QWidget
{
public:
    explicit Picture(const StepView& view) : m_view(view) { setMinimumHeight(100); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        if (!m_view.m_stages)
            return;
        const Stage& stage = (*m_view.m_stages)[m_view.step()];
        const QSize room = size() * devicePixelRatioF();
        const int pixels =
            std::max(1, std::min(room.width() / stage.level.width(), room.height() / stage.level.height()));
        const QImage image = renderStage(*m_view.m_art, stage, pixels);
        QRectF target({}, image.size().boundedTo(room) / devicePixelRatioF());
        target.moveCenter(QRectF(rect()).center());
        QPainter(this).drawImage(target.toRect(), image);
    }

private:
    const StepView& m_view;
};

StepView::StepView()
    : m_picture(new Picture(*this))
    , m_slider(new QSlider(Qt::Horizontal))
    , m_title(makeLabel({}, "heading", "stepTitle"))
    , m_description(makeParagraph("muted", "stepDescription"))
{
    m_slider->setObjectName("step");
    m_slider->setAccessibleName("Explorer");
    m_slider->setToolTip("Step through the explorers");
    m_slider->setPageStep(1);
    m_slider->setRange(0, 0);
    m_title->setFixedWidth(fontMetrics().horizontalAdvance("Explorer 00: turtle_connect") + 16);
    m_description->setFixedHeight(3 * fontMetrics().lineSpacing());
    m_description->setAlignment(Qt::AlignTop);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->addLayout(makeRow({m_title, m_slider}));
    layout->addWidget(m_picture, 1);
    layout->addWidget(m_description);
    connect(m_slider, &QSlider::valueChanged, this, [this] {
        showStep();
        emit stepped();
    });
    showStep();
}

void StepView::setStages(const Game& game, std::shared_ptr<const Stages> stages)
{
    if (!m_art || &m_art->game() != &game)
        m_art.emplace(game);
    m_stages = std::move(stages);
    if (m_stages) {
        const QSignalBlocker quiet(m_slider);
        const bool atEnd = step() == m_slider->maximum();
        m_slider->setMaximum(static_cast<int>(m_stages->size()) - 1);
        m_slider->setValue(atEnd ? m_slider->maximum() : step());
    }
    showStep();
}

int StepView::step() const
{
    return m_slider->value();
}

void StepView::setStep(int step)
{
    const QSignalBlocker quiet(m_slider);
    m_slider->setValue(step);
    showStep();
}

void StepView::showStep()
{
    m_slider->setEnabled(m_stages != nullptr);
    m_title->setText(m_stages ? qt((*m_stages)[step()].title) : "Steps");
    m_description->setText(m_stages ? qt((*m_stages)[step()].description) : "");
    m_description->setToolTip(plainTip(m_description->text()));
    m_picture->update();
}

} // namespace tilewright::ui
