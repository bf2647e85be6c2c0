#include "infra/turnstile.hpp"

namespace posada {

Turnstile::Turn Turnstile::enter() {
    std::unique_lock lock(mutex_);
    if (inside_ + std::ssize(queue_) >= size_.inside + size_.waiting) return nullptr;

    const auto place = queue_.insert(queue_.end(), std::this_thread::get_id());
    const bool admitted =
        moved_.wait_for(lock, size_.max_wait, [&] { return place == queue_.begin() && inside_ < size_.inside; });
    queue_.erase(place);
    moved_.notify_all();
    if (!admitted) return nullptr;
    ++inside_;
    return Turn(this);
}

void Turnstile::Leaver::operator()(Turnstile* turnstile) const {
    const std::scoped_lock lock(turnstile->mutex_);
    --turnstile->inside_;
    turnstile->moved_.notify_all();
}

}  // namespace posada
