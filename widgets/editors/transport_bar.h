#pragma once

#include "widgets/editors/controls.h"

class QAction;

namespace matdl {

/// Run, pause, step, stop and reset; the timeline; and the speed.
class TransportBar : public QWidget {
    Q_OBJECT

public:
    struct State {
        Count playhead = 0;
        Count last = 0;
        bool playing = false;
        bool solving = false;
        double speed = 0; ///< iterations a second; infinite for full speed
    };

    TransportBar();
    void display(const State& state);

    QAction* const run;
    QAction* const back;
    QAction* const step;
    QAction* const stop;
    QAction* const reset;

signals:
    void sought(matdl::Count iteration);
    void speedChosen(double speed);

protected:
    void changeEvent(QEvent* event) override;

private:
    void drawIcons();

    bool m_playing = false;
    QSlider* m_timeline;
    QLabel* m_position = plainLabel();
    QComboBox* m_speed;
};

} // namespace matdl
