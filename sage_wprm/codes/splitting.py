"""The methods of the codes whose words are pairs `(u, v)`."""

from __future__ import annotations

from typing import Any

from .._arrays import to_vector


class SplitMethods:
    """For a code with ``components()`` whose description is ``Splittable``."""

    components: Any
    _description: Any
    _as_codeword: Any
    base_field: Any

    def split(self, codeword: Any) -> tuple[Any, Any]:
        """
        Return the words `u` and `v` of the two ``components()`` that make up a codeword.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(3), (1, 2), 2, construction="recursive")
            sage: C.split([2, 0, 1, 1])
            ((1, 1, 1), (1))
        """
        u, v = self._description.splitting.split(self._as_codeword(codeword))
        return to_vector(self.base_field(), u[0]), to_vector(self.base_field(), v[0])

    def join(self, u: Any, v: Any) -> Any:
        """
        Return the codeword that :meth:`split` takes to ``(u, v)``.

        EXAMPLES::

            sage: from sage_wprm import WPRMCode
            sage: C = WPRMCode(GF(3), (1, 2), 2, construction="recursive")
            sage: C.join([1, 1, 1], [1])
            (2, 0, 1, 1)
        """
        affine, infinite = self.components()
        word = self._description.splitting.join(affine._as_codeword(u, "u"), infinite._as_codeword(v, "v"))
        return to_vector(self.base_field(), word[0])
