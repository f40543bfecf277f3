"""The methods of :class:`Embedding`, one topic to a module."""
