"""From a card's content to a HoloViews object, and from that to what BokehJS embeds."""
