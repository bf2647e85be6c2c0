#pragma once

#include <array>
#include <string_view>
#include <utility>

namespace posada::node {

/// Invented scores and texts. No lodging gets one twice.
constexpr auto demo_reviews = std::to_array<std::pair<int, std::string_view>>({
    {5, "Todo impecable, y un desayuno para quedarse a vivir."},
    {4, "Comfortable beds and kind people. The wifi comes and goes."},
    {5, "Nos recibieron muy bien y nos dieron buenos consejos para recorrer la zona."},
    {4, "Muy buena ubicación. La habitación es algo chica, pero cómoda."},
    {5, "Quiet, spotless and exactly as described."},
    {3, "Correcto por el precio, aunque de noche se oye bastante."},
    {5, "Fuimos por dos noches y preguntamos si había lugar para una más."},
    {4, "Lindo lugar para descansar. Volveríamos fuera de temporada."},
    {5, "We arrived late, and there was soup waiting. That says it all."},
    {4, "El agua caliente tarda un poco; por lo demás, diez puntos."},
    {5, "Las fotos no le hacen justicia. El atardecer desde la galería, menos."},
    {4, "Easy check-in, and they kept our bags until the evening bus."},
    {5, "Viajamos con un bebé y tenían todo previsto."},
    {3, "Nice enough, though the room could do with a better reading light."},
    {5, "Pan casero, dulce de leche y café de verdad todas las mañanas."},
    {4, "Se llega caminando a todos lados. Estacionar es más difícil."},
    {5, "Our second stay, and they remembered how we take our coffee."},
    {4, "Sábanas buenas, silencio y una ducha con presión. No pido más."},
    {4, "Llovió tres días seguidos y aun así la pasamos bien."},
    {5, "They lent us bicycles and drew us a map. Best day of the trip."},
    {3, "Bien en general. El desayuno podría empezar más temprano."},
    {5, "Atendido por sus dueños, y se nota en cada detalle."},
    {4, "Simple and well kept. Bring a jumper for the evenings."},
    {5, "Dormimos como hacía años que no dormíamos."},
});

}  // namespace posada::node
