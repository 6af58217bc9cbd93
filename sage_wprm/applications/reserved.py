"""The names that a program for GAP or Magma cannot give to a variable."""

from __future__ import annotations

import re
from functools import cache

from . import gap

# The keywords, the variables that GAP sets itself, and the functions that the exported programs call.
_GAP_WORDS = """
    and atomic break continue do elif else end false fi for function if in local mod not od or quit QUIT
    readonly readwrite rec repeat return then true TryNextMethod until while Assert Info IsBound Unbind
    fail infinity last last2 last3 memory_allocated time CoefficientsQadic GeneratorMatCode IsZero
    LoadPackage NullCode RootsOfUPol UnivariatePolynomial ValuePol
"""
# GAP 4.12 and GUAVA have 11,000 read-only names. These are the short ones, and those for codes.
_GAP_LIBRARY = """
    AGR Acos Acosh Action Add Agemo Algebra Alpha Append Apply Argument Arrangements Asin Asinh Assert
    Associates Atan Atanh Average Basis Bell Bernoulli Binomial Blocks CF Calcrepsn Cartesian Ceil Cell
    Cells Center Centraliser Centralizer Centre Cgs Character Characteristic Chomp Cite Coboundaries Cochain
    Cocycles Codeword Coefficients Collected Collector Columns Combinations Comm Compacted Complementclasses
    Concatenation Conductor Congruences Conjugates Core Cos Cosh Cot Coth Csc Csch Cyc Cycle Cycles
    Cyclotomic Cyclotomics Decode Decodeword Decomposition Decreased Degree Delta Deltas Depth Derangements
    Derivations Derivative Determinant Diameter Difference Dimension Directory Discriminant Display Domain
    Download E EB EC ED EE EF EG EH EI EJ EK EL EM EQ ER ES ET EU EV EW EX EY Earns Edit Eigenspaces
    Eigenvalues Eigenvectors Elements Embedding Encode End Enumerator Epicenter Epicentre Erf Error Exec Exp
    Exponent Exponents Extension Extensions Extract Factorial Factorization Factors Feval Fibonacci Field
    Filename Filtered First Fixcells Flat Float Floor Frac GF GL GO GU Gamma Gammas Gcd Gcdex Grading Group
    Halleen History Hom Hypothenuse IBr IN INV Ideal Ideals Idempotent Idempotents Identifier Identity Igs
    Image Images Immutable Indeterminate Indeterminateness Index Indicator Indirected Induced Inequalities
    Inf Inflated Info Init Insert Int Integers Interrupt Intersection Inverse Irr Iterated Iterator Jacobi
    Kernel Krawtchouk LLL LT Lambda Last Lcm Legendre Length List Log Lucas MOD Magma Matrix Maxes Maximum
    Median Mid Minimum Monoid Morphium NF NK Name Ngs Ninfinity Norm Normaliser Normalizer Nucleus Number
    ONE Objectify Omega One Orbit Orbits Order PGL PGO PGU POW PSL PSO PSP PSU PSp Page Pager Parametrized
    Parent Partition Partitions Pcgs Pcp Perform Permanent Permut Permutation Permuted Phi Pluralize
    Position Positions Primes Print Process Product Projection Pullback QUO Quadratic Quotient R_N R_X
    Random Randomize Range Rank Rat Rationals Read Reduced Redundancy Ree Refinements Remove Representative
    Reread Reset Restricted Resultant Reversed Revision Ring Root Round Rows Rules Runtime SL SO SP SQ SU
    SUM Save Search Sec Sech Semigroup Semiring Set Setter Shuffle Sigma Sin Sinh Size Sleep Socle Sort
    Sortex Source Sp Sqrt Square Stabiliser Stabilizer State String Subalgebra Subfield Subfields Subgroup
    Submagma Submodule Submonoid Suborbits Subring Subrings Subsemigroup Subsemiring Subspace Subspaces
    Subtype Subword Successors Sum Sup Support Symmetrisations Symmetrizations Syndrome Sz Tan Tanh Tau TeX
    Tensored Test Tester Trace Transatlantic Transform Transformation Transitivity Trunc Tschirnhausen Tuple
    Tuples Unbind Unicode Union Unique Units Unknown Unpack Valuation Value Variance Vector View Weight
    Where X Z ZOp Zero Zeta Zuppos AddedElementsCode AlternantCode AugmentedCode BCHCode BZCode
    BinaryGolayCode CheckMat CheckMatCode CheckPol CheckPolCode ConcatenationCode ConferenceCode
    ConstructionBCode ConstructionXCode ConstructionXXCode CoordinateSubCode CordaroWagnerCode CosetCode
    CyclicMDSCode DavydovCode DirectProductCode DirectSumCode DualCode ElementsCode EnlargedTombakCode
    EvaluationCode ExpurgatedCode ExtendedCode FerreroDesignCode FireCode GabidulinCode GeneratorMat
    GeneratorMatCode GeneratorPol GeneratorPolCode GoppaCode GreedyCode HadamardCode HammingCode HullCode
    IntersectionCode IsAffineCode IsAlmostAffineCode IsCode IsCyclicCode IsDoublyEvenCode IsEvenCode
    IsGriesmerCode IsLinearCode IsMDSCode IsNormalCode IsPerfectCode IsSelfDualCode IsSinglyEvenCode
    LengthenedCode LexiCode MOLSCode MinimumDistance MinimumWeight NullCode OnePointAGCode OptimalityCode
    PermutedCode PuncturedCode QQRCode QRCode QuasiCyclicCode RandomCode RandomLinearCode ReedMullerCode
    ReedSolomonCode RepetitionCode ResidueCode RootsCode RootsOfCode ShortenedCode SimplexCode
    SrivastavaCode StandardFormCode SubCode TernaryGolayCode TombakCode ToricCode UUVCode UnionCode
    WeightDistribution WholeSpaceCode WordLength XingLingCode
"""
# Magma lets a variable hide a function, so only its keywords and the functions that are called count.
_MAGMA_NAMES = """
    adj and assert assert2 assert3 assigned break by case cat catch clear cmpeq cmpne continue declare default
    delete diff div do elif else end eq error eval exists exit false for forall forward fprintf freeze
    function ge gt if iload import in intrinsic is join le load local lt meet mod ne not notadj notin
    notsubset or print printf procedure quit random read readi repeat require requirege requirerange restore
    return save sdiff select subset then time to true try until vprint vprintf vtime when where while xor
    ext GF LinearCode Matrix Polynomial ZeroCode
"""


@cache
def is_reserved_in_gap(name: str) -> bool:
    """``name`` must be made of letters, digits and underscores. Where GAP is installed, it is asked too."""
    if name in (_GAP_WORDS + _GAP_LIBRARY).split():
        return True
    could_be_in_library = len(name) > 3 and not re.fullmatch(r"[a-z].*|[A-Z]_?\d+", name)
    return could_be_in_library and gap.answers(f'answer([IsBoundGlobal("{name}")]);') == [["true"]]


def is_reserved_in_magma(name: str) -> bool:
    return name in _MAGMA_NAMES.split()
